package plausi.syntax;

import static plausi.syntax.PythonGrammar.ASSERT;
import static plausi.syntax.PythonGrammar.BROKEN;
import static plausi.syntax.PythonGrammar.CASE;
import static plausi.syntax.PythonGrammar.CLASS;
import static plausi.syntax.PythonGrammar.DEF;
import static plausi.syntax.PythonGrammar.ELIF;
import static plausi.syntax.PythonGrammar.ELLIPSIS;
import static plausi.syntax.PythonGrammar.ELSE;
import static plausi.syntax.PythonGrammar.EXCEPT;
import static plausi.syntax.PythonGrammar.FALSE;
import static plausi.syntax.PythonGrammar.FIELD_CLOSE;
import static plausi.syntax.PythonGrammar.FIELD_OPEN;
import static plausi.syntax.PythonGrammar.FINALLY;
import static plausi.syntax.PythonGrammar.FOR;
import static plausi.syntax.PythonGrammar.FSTRING_END;
import static plausi.syntax.PythonGrammar.FSTRING_START;
import static plausi.syntax.PythonGrammar.IF;
import static plausi.syntax.PythonGrammar.LBRACE;
import static plausi.syntax.PythonGrammar.LBRACKET;
import static plausi.syntax.PythonGrammar.LPAREN;
import static plausi.syntax.PythonGrammar.MATCH;
import static plausi.syntax.PythonGrammar.NAME;
import static plausi.syntax.PythonGrammar.RBRACE;
import static plausi.syntax.PythonGrammar.RBRACKET;
import static plausi.syntax.PythonGrammar.RPAREN;
import static plausi.syntax.PythonGrammar.TRY;
import static plausi.syntax.PythonGrammar.WHILE;
import static plausi.syntax.PythonGrammar.WITH;
import static plausi.syntax.PythonGrammar.WITH_LPAREN;

/** Classes of token. The ranges follow the order of the grammar's token list. */
final class TokenTypes {
  private TokenTypes() {}

  static boolean startsExpression(int type) {
    return type >= NAME && type <= BROKEN;
  }

  static boolean endsExpression(int type) {
    return (type >= NAME && type <= ELLIPSIS && type != FSTRING_START)
        || type == BROKEN
        || (closes(type) && type != FIELD_CLOSE);
  }

  /** A name or a literal: something that can never follow a name directly. */
  static boolean isAtom(int type) {
    return type >= NAME && type <= FALSE;
  }

  static boolean isStatementKeyword(int type) {
    return type >= ASSERT && type <= WITH;
  }

  static boolean startsHeader(int type) {
    return switch (type) {
      case IF, ELIF, ELSE, WHILE, FOR, WITH, TRY, EXCEPT, FINALLY, DEF, CLASS, MATCH, CASE -> true;
      default -> false;
    };
  }

  static boolean opens(int type) {
    return closerOf(type) != 0;
  }

  static boolean closes(int type) {
    return type == RPAREN
        || type == RBRACKET
        || type == RBRACE
        || type == FIELD_CLOSE
        || type == FSTRING_END;
  }

  /** The token that ends what this one opens, or 0. */
  static int closerOf(int type) {
    return switch (type) {
      case LPAREN, WITH_LPAREN -> RPAREN;
      case LBRACKET -> RBRACKET;
      case LBRACE -> RBRACE;
      case FIELD_OPEN -> FIELD_CLOSE;
      case FSTRING_START -> FSTRING_END;
      default -> 0;
    };
  }
}
