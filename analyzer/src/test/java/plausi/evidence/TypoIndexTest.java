package plausi.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TypoIndexTest {
  @Test
  void findsJustWhatComparingWithEveryNameFinds() {
    List<String> words = new ArrayList<>(List.of(""));
    for (int i = 0; words.get(i).length() < 6; i++) {
      for (char letter : "abc".toCharArray()) {
        words.add(words.get(i) + letter);
      }
    }
    words.sort(null);
    TypoIndex index = new TypoIndex(words);
    for (String written : words) {
      assertThat(index.meantBy(written))
          .as(written)
          .isEqualTo(words.stream().filter(name -> Misspellings.isTypo(written, name)).toList());
    }
  }
}
