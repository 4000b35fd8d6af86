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
  private final Lexer lexer;
  private final Tokens tokens;

  /**
   * The header is known to carry on up to this token, so no line before it need look ahead again.
   */
  private int headerEnd;

  private UnclosedBracket(Lexer lexer) {
    this.lexer = lexer;
    this.tokens = lexer.tokens;
  }

  /** Drops the tokens that belong to later statements, and has the lexer read those again. */
  static void endLine(Lexer lexer) {
    new UnclosedBracket(lexer).cut();
  }

  private void cut() {
    int newline = tokens.size() - 1;
    List<Integer> open = tokens.openBefore(newline);
    int cut = newline;
    for (int i = open.isEmpty() ? newline : open.get(0) + 1; i < newline && cut == newline; i++) {
      if (startsPhysicalLine(i) && startsStatement(i)) {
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

  private boolean startsPhysicalLine(int index) {
    return tokens.type(index) != FSTRING_TEXT
        && lexer.startOfIndent(tokens.start(index)) > tokens.end(index - 1);
  }

  private boolean startsStatement(int index) {
    if (TokenTypes.closes(tokens.type(index))) {
      return false;
    }
    int last = index - 1;
    int opened = 0;
    do {
      last++;
      opened +=
          TokenTypes.opens(tokens.type(last)) ? 1 : TokenTypes.closes(tokens.type(last)) ? -1 : 0;
    } while (tokens.type(last + 1) != NEWLINE && !startsPhysicalLine(last + 1));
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
    return header && index >= headerEnd && !reachesColon(index);
  }

  /** Whether a physical line from here on, before any that starts a statement, ends in a colon. */
  private boolean reachesColon(int from) {
    for (int i = from; i < tokens.size(); i++) {
      boolean boundary = tokens.type(i) == NEWLINE || startsPhysicalLine(i);
      if (boundary && i > from && tokens.type(i - 1) == COLON) {
        headerEnd = i;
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
