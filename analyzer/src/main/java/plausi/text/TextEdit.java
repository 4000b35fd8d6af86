package plausi.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Replaces one range of a text. */
public record TextEdit(Range range, String replacement) {
  public static TextEdit insert(int offset, String text) {
    return new TextEdit(new Range(offset, offset), text);
  }

  /** Applies edits that do not overlap; insertions at one offset keep their order. */
  public static String apply(String text, List<TextEdit> edits) {
    List<TextEdit> ordered = new ArrayList<>(edits);
    ordered.sort(
        Comparator.comparingInt((TextEdit edit) -> edit.range.start())
            .thenComparingInt(edit -> edit.range.end()));
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (TextEdit edit : ordered) {
      result.append(text, copied, edit.range.start()).append(edit.replacement);
      copied = edit.range.end();
    }
    return result.append(text, copied, text.length()).toString();
  }
}
