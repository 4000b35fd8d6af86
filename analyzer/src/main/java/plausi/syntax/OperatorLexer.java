package plausi.syntax;

import static plausi.syntax.PythonGrammar.AMPERSAND;
import static plausi.syntax.PythonGrammar.ARROW;
import static plausi.syntax.PythonGrammar.ASSIGN;
import static plausi.syntax.PythonGrammar.AT;
import static plausi.syntax.PythonGrammar.AUGMENTED;
import static plausi.syntax.PythonGrammar.BANG;
import static plausi.syntax.PythonGrammar.CARET;
import static plausi.syntax.PythonGrammar.COLON;
import static plausi.syntax.PythonGrammar.COMMA;
import static plausi.syntax.PythonGrammar.DOT;
import static plausi.syntax.PythonGrammar.DOUBLE_SLASH;
import static plausi.syntax.PythonGrammar.ELLIPSIS;
import static plausi.syntax.PythonGrammar.EQUAL;
import static plausi.syntax.PythonGrammar.GREATER;
import static plausi.syntax.PythonGrammar.GREATER_OR_EQUAL;
import static plausi.syntax.PythonGrammar.LESS;
import static plausi.syntax.PythonGrammar.LESS_OR_EQUAL;
import static plausi.syntax.PythonGrammar.MINUS;
import static plausi.syntax.PythonGrammar.NOT_EQUAL;
import static plausi.syntax.PythonGrammar.PERCENT;
import static plausi.syntax.PythonGrammar.PIPE;
import static plausi.syntax.PythonGrammar.PLUS;
import static plausi.syntax.PythonGrammar.POWER;
import static plausi.syntax.PythonGrammar.SEMICOLON;
import static plausi.syntax.PythonGrammar.SHIFT_LEFT;
import static plausi.syntax.PythonGrammar.SHIFT_RIGHT;
import static plausi.syntax.PythonGrammar.SLASH;
import static plausi.syntax.PythonGrammar.STAR;
import static plausi.syntax.PythonGrammar.TILDE;
import static plausi.syntax.PythonGrammar.WALRUS;

/** Reads operators and punctuation. */
final class OperatorLexer {
  private OperatorLexer() {}

  static void scan(Lexer lexer, char c) {
    int at = lexer.position;
    char next = lexer.chars[at + 1];
    switch (c) {
      case '.' -> {
        boolean ellipsis = next == '.' && lexer.chars[at + 2] == '.';
        lexer.emit(ellipsis ? ELLIPSIS : DOT, ellipsis ? 3 : 1);
      }
      case ',' -> separator(lexer, COMMA);
      case ';' -> separator(lexer, SEMICOLON);
      case '=' -> either(lexer, ASSIGN, EQUAL);
      case ':' -> either(lexer, COLON, WALRUS);
      case '!' -> either(lexer, BANG, NOT_EQUAL);
      case '~' -> lexer.emit(TILDE, 1);
      case '+' -> either(lexer, PLUS, AUGMENTED);
      case '%' -> either(lexer, PERCENT, AUGMENTED);
      case '@' -> either(lexer, AT, AUGMENTED);
      case '|' -> either(lexer, PIPE, AUGMENTED);
      case '^' -> either(lexer, CARET, AUGMENTED);
      case '&' -> either(lexer, AMPERSAND, AUGMENTED);
      case '*' -> singleOrDouble(lexer, STAR, AUGMENTED, POWER);
      case '/' -> singleOrDouble(lexer, SLASH, AUGMENTED, DOUBLE_SLASH);
      case '>' -> singleOrDouble(lexer, GREATER, GREATER_OR_EQUAL, SHIFT_RIGHT);
      case '<' -> {
        if (next == '>') {
          lexer.error(at + 2, "'<>' is Python 2; write '!='");
        } else {
          singleOrDouble(lexer, LESS, LESS_OR_EQUAL, SHIFT_LEFT);
        }
      }
      case '-' -> {
        if (next == '>') {
          lexer.emit(ARROW, 2);
        } else {
          either(lexer, MINUS, AUGMENTED);
        }
      }
      case '`' -> lexer.error(at + 1, "backticks are Python 2; write repr(...)");
      default -> lexer.error(at + 1, UnicodeNames.refusal(c));
    }
  }

  private static void separator(Lexer lexer, int type) {
    if (lexer.tokens.lastType() == type) {
      lexer.error(
          lexer.position + 1,
          "'" + lexer.chars[lexer.position] + "' is repeated with nothing in between");
    } else {
      lexer.emit(type, 1);
    }
  }

  private static void either(Lexer lexer, int alone, int withEquals) {
    boolean equals = lexer.chars[lexer.position + 1] == '=';
    lexer.emit(equals ? withEquals : alone, equals ? 2 : 1);
  }

  private static void singleOrDouble(Lexer lexer, int alone, int withEquals, int doubled) {
    int at = lexer.position;
    if (lexer.chars[at + 1] != lexer.chars[at]) {
      either(lexer, alone, withEquals);
    } else if (lexer.chars[at + 2] == '=') {
      lexer.emit(AUGMENTED, 3);
    } else {
      lexer.emit(doubled, 2);
    }
  }
}
