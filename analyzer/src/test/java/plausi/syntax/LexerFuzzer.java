package plausi.syntax;

import java.nio.charset.StandardCharsets;

/** A Jazzer target, also run by the quick fuzz test: what must hold of the tokens for any input. */
public final class LexerFuzzer {
  private LexerFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    check(new String(input, StandardCharsets.UTF_8));
  }

  static void check(String text) {
    Lexer lexer = new Lexer(text, -1);
    Tokens tokens = lexer.tokens;
    int reached = 0;
    int lineStart = -1;
    while (lexer.nextLine()) {
      ParserFuzzer.require(tokens.start(0) > lineStart, "no progress");
      ParserFuzzer.require(tokens.lastType() == PythonGrammar.NEWLINE, "a line without its end");
      lineStart = tokens.start(0);
      for (int i = 0; i < tokens.size(); i++) {
        ParserFuzzer.require(
            reached <= tokens.start(i) && tokens.start(i) <= tokens.end(i), "tokens out of order");
        reached = tokens.end(i);
      }
    }
    ParserFuzzer.require(reached <= text.length(), "a token outside the text");
  }
}
