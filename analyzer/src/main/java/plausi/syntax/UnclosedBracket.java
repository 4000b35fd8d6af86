package plausi.syntax;

import static plausi.syntax.PythonGrammar.COLON;
import static plausi.syntax.PythonGrammar.COMMA;
import static plausi.syntax.PythonGrammar.ELSE;
import static plausi.syntax.PythonGrammar.FOR;
import static plausi.syntax.PythonGrammar.FSTRING_TEXT;
import static plausi.syntax.PythonGrammar.IF;
import static plausi.syntax.PythonGrammar.NAME;
import static plausi.syntax.PythonGrammar.NEWLINE;

import java.util.List;

/** Decides where a statement with an unclosed bracket was meant to end. */
final class UnclosedBracket {
  private UnclosedBracket() {}

  /** Drops the tokens that belong to later statements, and has the lexer read those again. */
  static void endLine(Lexer lexer) {
    Tokens tokens = lexer.tokens;
    int newline = tokens.size() - 1;
    List<Integer> open = tokens.openBefore(newline);
    int cut = newline;
    for (int i = open.isEmpty() ? newline : open.get(0) + 1; i < newline && cut == newline; i++) {
      if (startsPhysicalLine(lexer, i) && startsStatement(lexer, i)) {
        cut = i;
      }
    }
    if (cut < newline) {
      lexer.rewind(lexer.startOfIndent(tokens.start(cut)));
    }
    int end = lexer.endOfLine(tokens.end(cut - 1));
    tokens.truncate(cut);
    tokens.add(NEWLINE, end, end, "");
  }

  private static boolean startsPhysicalLine(Lexer lexer, int index) {
    Tokens tokens = lexer.tokens;
    return tokens.type(index) != FSTRING_TEXT
        && lexer.startOfIndent(tokens.start(index)) > tokens.end(index - 1);
  }

  private static boolean startsStatement(Lexer lexer, int index) {
    Tokens tokens = lexer.tokens;
    if (TokenTypes.closes(tokens.type(index))) {
      return false;
    }
    int last = index - 1;
    int opened = 0;
    do {
      last++;
      opened += TokenTypes.opens(tokens.type(last)) ? 1 : TokenTypes.closes(tokens.type(last)) ? -1 : 0;
    } while (tokens.type(last + 1) != NEWLINE && !startsPhysicalLine(lexer, last + 1));
    int previous = tokens.type(index - 1);
    boolean header = TokenTypes.startsHeader(tokens.keyword());
    if (header && previous == COLON) {
      return true;
    }
    // A comma at the end belongs to the unclosed bracket, unless the line opens its own.
if (tokens.type(last) == COMMA && opened <= 0) {
      return false;
    }
    if (lexer.indentAt(lexer.startOfIndent(tokens.start(index))) <= lexer.indent) {
      return true;
    }
    // What is indented under a header that has no colon yet is its body, unless it carries on.
    return header && !reachesColon(lexer, index);
  }

  /** Whether a physical line from here on, before any that starts a statement, ends in a colon. */
  private static boolean reachesColon(Lexer lexer, int from) {
    Tokens tokens = lexer.tokens;
    for (int i = from; i < tokens.size(); i++) {
      boolean boundary = tokens.type(i) == NEWLINE || startsPhysicalLine(lexer, i);
      if (boundary && i > from && tokens.type(i - 1) == COLON) {
        return true;
      }
      boolean keyword = tokens.type(i) == IF || tokens.type(i) == FOR || tokens.type(i) == ELSE;
      if (boundary
          && (keyword
              || (TokenTypes.endsExpression(tokens.type(i - 1)) && tokens.type(i) == NAME))) {
        return false;
      }
    }
    return false;
  }
}
