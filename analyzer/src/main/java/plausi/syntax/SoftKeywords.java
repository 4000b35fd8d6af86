package plausi.syntax;

import static plausi.syntax.PythonGrammar.AS;
import static plausi.syntax.PythonGrammar.ASYNC;
import static plausi.syntax.PythonGrammar.AWAIT;
import static plausi.syntax.PythonGrammar.CASE;
import static plausi.syntax.PythonGrammar.COLON;
import static plausi.syntax.PythonGrammar.COMMA;
import static plausi.syntax.PythonGrammar.DEF;
import static plausi.syntax.PythonGrammar.DOT;
import static plausi.syntax.PythonGrammar.FOR;
import static plausi.syntax.PythonGrammar.FROM;
import static plausi.syntax.PythonGrammar.IMPORT;
import static plausi.syntax.PythonGrammar.LAZY;
import static plausi.syntax.PythonGrammar.LPAREN;
import static plausi.syntax.PythonGrammar.MATCH;
import static plausi.syntax.PythonGrammar.NAME;
import static plausi.syntax.PythonGrammar.SEMICOLON;
import static plausi.syntax.PythonGrammar.STAR;
import static plausi.syntax.PythonGrammar.TYPE;
import static plausi.syntax.PythonGrammar.WALRUS;
import static plausi.syntax.PythonGrammar.WITH;
import static plausi.syntax.PythonGrammar.WITH_LPAREN;
import static plausi.syntax.PythonGrammar.YIELD;

/** Settles, from a whole logical line, the tokens whose meaning depends on where they stand. */
final class SoftKeywords {
  private SoftKeywords() {}

  static void retag(Lexer lexer, boolean amongCases) {
    Tokens tokens = lexer.tokens;
    if (lexer.hasSoftKeyword) {
      for (int i = 0; i < tokens.size(); i++) {
        if (isOnlyName(tokens, i)) {
          tokens.retag(i, NAME);
        }
      }
    }
    if (tokens.type(0) == NAME) {
      if (tokens.text(0).equals("match") && looksLikeHeader(tokens)) {
        tokens.retag(0, MATCH);
      } else if (tokens.text(0).equals("case") && (amongCases || looksLikeHeader(tokens))) {
        tokens.retag(0, CASE);
      }
    } else if (tokens.keyword() == WITH) {
      int bracket = tokens.type(0) == ASYNC ? 2 : 1;
      if (tokens.type(bracket) == LPAREN && enclosesItems(tokens, bracket)) {
        tokens.retag(bracket, WITH_LPAREN);
      }
    }
  }

  /** Up to 3.6, {@code async} and {@code await} may be names; the validator knows the version. */
  private static boolean isOnlyName(Tokens tokens, int index) {
    int previous = tokens.type(index - 1);
    int next = tokens.type(index + 1);
    boolean startsStatement = previous == 0 || previous == SEMICOLON || previous == COLON;
    return switch (tokens.type(index)) {
      case TYPE -> next != NAME || !startsStatement;
      case LAZY -> !(next == IMPORT || next == FROM) || !startsStatement;
      case ASYNC ->
          previous == DOT || !(next == DEF || next == FOR || next == WITH || next == NAME);
      case AWAIT ->
          previous == DOT || previous == DEF || next == STAR || !TokenTypes.startsExpression(next);
      default -> false;
    };
  }

  /** No simple statement ends in a colon, or starts with a name and then an atom. */
  private static boolean looksLikeHeader(Tokens tokens) {
    return TokenTypes.isAtom(tokens.type(1))
        || (TokenTypes.startsExpression(tokens.type(1)) && tokens.type(tokens.size() - 2) == COLON);
  }

  /** Whether the bracket after {@code with} holds its items, and not the start of an expression. */
  private static boolean enclosesItems(Tokens tokens, int bracket) {
    int depth = 0;
    for (int i = bracket; i < tokens.size(); i++) {
      int type = tokens.type(i);
      int previous = tokens.type(i - 1);
      if (TokenTypes.opens(type)) {
        depth++;
      } else if (TokenTypes.closes(type) && --depth == 0) {
        return i > bracket + 1 && tokens.type(i + 1) == COLON;
      } else if (depth == 1 && type == AS) {
        return true;
      } else if (depth == 1
          && (type == FOR
              || type == YIELD
              || type == WALRUS
              || (type == STAR && (previous == COMMA || previous == LPAREN)))) {
        return false;
      }
    }
    return false;
  }
}
