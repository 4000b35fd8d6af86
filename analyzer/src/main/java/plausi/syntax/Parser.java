package plausi.syntax;

import org.jspecify.annotations.Nullable;

/** Turns Python text into a tree. Safe to call from any thread. */
public final class Parser {
  private Parser() {}

  /** The tree's problems are those met while parsing; {@link Validator} finds the rest. */
  public static SyntaxTree parse(String text) {
    throw new UnsupportedOperationException();
  }

  /** Parses a quoted annotation; null if it is no expression. Offsets are within the text. */
  public static @Nullable Expr parseExpression(String text) {
    throw new UnsupportedOperationException();
  }
}
