package plausi.syntax;

import org.jspecify.annotations.Nullable;

/** One argument of a call or class header. The value excludes any leading stars. */
public record Argument(int start, int end, Kind kind, @Nullable Identifier keyword, Expr value) implements Node {
  /** How an argument is passed. */
  public enum Kind { POSITIONAL, STAR, KEYWORD, DOUBLE_STAR }
}
