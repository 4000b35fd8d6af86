package plausi.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import plausi.config.Severity;
import plausi.text.Range;
import plausi.text.TextEdit;

final class SafeFixesTest {
  private static Finding fixing(int start, int end, boolean safe) {
    Range range = new Range(start, end);
    return new Finding(
        "code",
        Severity.WARNING,
        range,
        "",
        List.of(),
        List.of(new Fix("", List.of(new TextEdit(range, "_")), safe)));
  }

  @Test
  void unsafeOverlappingAndAdjacentFixesWait() {
    List<Fix> chosen =
        SafeFixes.choose(
            List.of(
                fixing(0, 1, false),
                fixing(2, 5, true),
                fixing(3, 4, true),
                fixing(1, 8, true),
                fixing(5, 6, true),
                fixing(7, 7, true),
                fixing(7, 7, true)));
    assertThat(TextEdit.apply("012345678", SafeFixes.edits(chosen))).isEqualTo("01_56_78");
  }
}
