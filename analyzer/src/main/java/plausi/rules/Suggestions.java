package plausi.rules;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.text.Range;
import plausi.text.TextEdit;

/** The fixes that take a "did you mean". */
public final class Suggestions {
  private Suggestions() {}

  /** Nothing if there is no suggestion. */
  public static List<Fix> replace(Range written, @Nullable String meant) {
    return meant == null
        ? List.of()
        : List.of(
            new Fix("Change to '" + meant + "'", List.of(new TextEdit(written, meant)), false));
  }
}
