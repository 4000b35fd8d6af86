package plausi.cli.changes;

import org.jspecify.annotations.Nullable;
import plausi.text.Range;

/**
 * One thing that a change did to a module or a name in it.
 *
 * @param name what other code knows the edited thing by; dotted for a module
 * @param owner the simple name of its class; empty at the top level
 * @param range in the file as it is now; null if that is gone, or the edit is to all of it
 * @param newName empty unless it was renamed
 */
record CodeEdit(
    Kind kind,
    String name,
    String owner,
    FileChange file,
    @Nullable Range range,
    String text,
    String newName) {
  enum Kind {
    /** A module was deleted, or has another name. */
    MODULE,
    /** A definition was deleted, renamed or moved. */
    REMOVAL,
    /** An import was deleted. */
    IMPORT,
    /** A function or a class is called differently. */
    SIGNATURE,
    /** A class has other bases or decorators. */
    BASES,
    /** A class has a new abstract method. */
    OBLIGATION,
    /** A function's body or a variable's value is another. */
    VALUE
  }
}
