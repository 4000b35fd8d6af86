package plausi.syntax;

import org.jspecify.annotations.Nullable;

/** Knows where some indented bodies end, so that the parser can leave them for later. */
interface BodySkipper {
  /** The body under a line that was just read, with the lexer moved past it; or null. */
  @Nullable LazyBody bodyUnder(Line line, Lexer lexer);
}
