package plausi.docstring;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One item of a section. Lines and offsets are within the docstring's value.
 *
 * @param names several when they share the entry; none for a value given by its type alone
 * @param headStart where the entry starts, after any bullet
 * @param textStart where the description starts
 * @param certain false when the line may be prose that only looks like an entry
 */
record DocEntry(
    List<Name> names,
    @Nullable String type,
    int firstLine,
    int lastLine,
    int headStart,
    int textStart,
    boolean certain) {
  /** A documented name. The span leaves out stars and quotes; the outer span has them. */
  record Name(String text, int start, int end, int stars, int outerStart, int outerEnd) {}

  DocEntry through(int line) {
    return new DocEntry(
        names, type, firstLine, Math.max(lastLine, line), headStart, textStart, certain);
  }

  DocEntry doubted() {
    return new DocEntry(names, type, firstLine, lastLine, headStart, textStart, false);
  }

  @Nullable Name name(String text) {
    for (Name name : names) {
      if (name.text.equals(text)) {
        return name;
      }
    }
    return null;
  }
}
