package plausi.paths;

import org.jspecify.annotations.Nullable;
import plausi.flow.Literals;
import plausi.syntax.Expr;

/** What a path knows of one {@link Spot}. */
enum Known {
  NONE,
  NOT_NONE,
  TRUE,
  /** False, empty or None. */
  FALSE,
  UNBOUND,
  /** Unbound on the first pass through a loop that binds it. */
  UNBOUND_AT_FIRST,
  /** A dictionary with no keys besides those of which something is known. */
  LISTED,
  /** A key of a {@link #LISTED} dictionary that some path stores. */
  STORED,
  /** It holds the state's {@link Suspect}. */
  SUSPECT;

  /** What a literal is; null for anything else. */
  static @Nullable Known ofLiteral(@Nullable Expr value) {
    if (Literals.isNone(value)) {
      return NONE;
    }
    Boolean truth = value == null ? null : Literals.truth(value);
    return truth == null ? null : truth ? TRUE : FALSE;
  }

  boolean excludesNone() {
    return this == NOT_NONE || this == TRUE || this == LISTED;
  }
}
