package plausi.syntax;

/** A place in a line's tokens. The generated parser looks at the next one many times a token. */
final class TokenCursor {
  private final Tokens tokens;
  private int index;
  private int type;

  TokenCursor(Tokens tokens) {
    this.tokens = tokens;
  }

  /** The type of the next token, by ANTLR's name; an LL(1) grammar always passes 1. */
  int LA(int ahead) {
    return type;
  }

  void consume() {
    type = tokens.type(++index);
  }

  int index() {
    return index;
  }

  int nextStart() {
    return tokens.start(index);
  }

  int lastEnd() {
    return tokens.end(index - 1);
  }

  void restart() {
    index = 0;
    type = tokens.type(0);
  }
}
