package plausi.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  @ParameterizedTest
  @CsvSource({
    "total, total, 0",
    "total, totla, 1",
    "total, ottal, 1",
    "total, tota, 1",
    "total, subtotal, 3",
    "timeout, itmeotu, 2",
    "kitten, sitting, 3",
    "abc, '', 3"
  })
  void twoWordsAreWithinTheirDistanceAndNoLess(String a, String b, int distance) {
    assertThat(Spelling.isWithin(a, b, distance)).isTrue();
    assertThat(Spelling.isWithin(b, a, distance)).isTrue();
    assertThat(Spelling.isWithin(a, b, distance - 1)).isFalse();
    assertThat(Spelling.isWithin(b, a, distance - 1)).isFalse();
  }

  @Test
  void theNearestCandidateWinsAndThenTheFirstInTheAlphabet() {
    assertThat(Spelling.closest("handle", List.of("bundle", "handler", "candle", "abcdef")))
        .isEqualTo("candle");
    assertThat(Spelling.closest("handle", List.of("abcdef", "hundred"))).isNull();
  }
}
