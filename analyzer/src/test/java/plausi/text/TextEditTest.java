package plausi.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TextEditTest {
  @Test
  void anInsertionGoesBeforeAReplacementThatStartsThere() {
    TextEdit replacement = new TextEdit(new Range(1, 2), "B");
    TextEdit insertion = TextEdit.insert(1, "-");
    assertThat(TextEdit.apply("abc", List.of(replacement, insertion))).isEqualTo("a-Bc");
    assertThat(TextEdit.apply("abc", List.of(insertion, replacement))).isEqualTo("a-Bc");
  }

  @Test
  void insertionsAtOneOffsetKeepTheirOrder() {
    assertThat(TextEdit.apply("ab", List.of(TextEdit.insert(1, "2"), TextEdit.insert(1, "1"))))
        .isEqualTo("a21b");
  }
}
