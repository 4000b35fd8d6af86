package plausi.syntax;

import java.util.function.Consumer;
import plausi.text.Range;

/**
 * A piece of the immutable syntax tree. Offsets are UTF-16 positions in the file's text, and leave
 * out grouping parentheses, as CPython's do. Names are NFKC-normalised, interned and not mangled.
 * Compare nodes by identity: the equality that records bring walks whole subtrees.
 */
public interface Node {
  int start();

  int end();

  /** Visits the direct children, identifiers included, in source order. */
  default void forEachChild(Consumer<Node> visitor) {}

  default Range range() {
    return new Range(start(), end());
  }
}
