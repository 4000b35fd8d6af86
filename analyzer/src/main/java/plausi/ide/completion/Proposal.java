package plausi.ide.completion;

import java.util.function.Supplier;
import plausi.ide.hover.Note;
import plausi.ide.names.NameKind;

/**
 * Something that could be typed at the cursor.
 *
 * @param rank lower ones are listed first
 * @param note costs semantics, so ask only for the one that is selected
 */
public record Proposal(String text, NameKind kind, int rank, Supplier<Note> note) {
  /** Within a group, private names follow public ones, and special names come last. */
  static int rank(int group, String name) {
    return group + (name.startsWith("__") ? 6 : name.startsWith("_") ? 3 : 0);
  }
}
