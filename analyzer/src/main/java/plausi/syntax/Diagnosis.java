package plausi.syntax;

import static plausi.syntax.PythonGrammar.AMPERSAND;
import static plausi.syntax.PythonGrammar.AS;
import static plausi.syntax.PythonGrammar.ASSIGN;
import static plausi.syntax.PythonGrammar.ASYNC;
import static plausi.syntax.PythonGrammar.BANG;
import static plausi.syntax.PythonGrammar.BREAK;
import static plausi.syntax.PythonGrammar.BYTES;
import static plausi.syntax.PythonGrammar.CASE;
import static plausi.syntax.PythonGrammar.CLASS;
import static plausi.syntax.PythonGrammar.COLON;
import static plausi.syntax.PythonGrammar.COMMA;
import static plausi.syntax.PythonGrammar.CONTINUE;
import static plausi.syntax.PythonGrammar.DEF;
import static plausi.syntax.PythonGrammar.DOT;
import static plausi.syntax.PythonGrammar.ELIF;
import static plausi.syntax.PythonGrammar.ELSE;
import static plausi.syntax.PythonGrammar.ERROR;
import static plausi.syntax.PythonGrammar.EXCEPT;
import static plausi.syntax.PythonGrammar.FIELD_OPEN;
import static plausi.syntax.PythonGrammar.FINALLY;
import static plausi.syntax.PythonGrammar.FOR;
import static plausi.syntax.PythonGrammar.FOR_IN;
import static plausi.syntax.PythonGrammar.FROM;
import static plausi.syntax.PythonGrammar.FSTRING_END;
import static plausi.syntax.PythonGrammar.FSTRING_START;
import static plausi.syntax.PythonGrammar.FSTRING_TEXT;
import static plausi.syntax.PythonGrammar.GLOBAL;
import static plausi.syntax.PythonGrammar.IF;
import static plausi.syntax.PythonGrammar.IMPORT;
import static plausi.syntax.PythonGrammar.LBRACE;
import static plausi.syntax.PythonGrammar.LPAREN;
import static plausi.syntax.PythonGrammar.NAME;
import static plausi.syntax.PythonGrammar.NEWLINE;
import static plausi.syntax.PythonGrammar.NONLOCAL;
import static plausi.syntax.PythonGrammar.PASS;
import static plausi.syntax.PythonGrammar.PIPE;
import static plausi.syntax.PythonGrammar.POWER;
import static plausi.syntax.PythonGrammar.RAISE;
import static plausi.syntax.PythonGrammar.RBRACE;
import static plausi.syntax.PythonGrammar.SEMICOLON;
import static plausi.syntax.PythonGrammar.STRING;
import static plausi.syntax.PythonGrammar.TRY;
import static plausi.syntax.PythonGrammar.WALRUS;
import static plausi.syntax.PythonGrammar.WHILE;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.text.Range;
import plausi.text.Spelling;

/** Says in plain words why a line does not parse, given the first token that does not fit. */
final class Diagnosis {
  private static final int LONGEST_QUOTE = 30;
  private static final List<String> KEYWORDS =
      List.of(
          "assert",
          "async",
          "await",
          "class",
          "def",
          "del",
          "elif",
          "except",
          "for",
          "from",
          "global",
          "if",
          "import",
          "lambda",
          "nonlocal",
          "raise",
          "return",
          "while",
          "with",
          "yield");

  private final Lexer lexer;
  private final Tokens tokens;
  private final int failed;
  private final int found;
  private final int previous;
  private final List<Integer> open;

  Diagnosis(Lexer lexer, int failed) {
    this.lexer = lexer;
    this.tokens = lexer.tokens;
    this.failed = failed;
    this.found = tokens.type(failed);
    this.previous = tokens.type(failed - 1);
    this.open = tokens.openBefore(failed);
  }

  SyntaxProblem problem() {
    SyntaxProblem problem = fromPython2();
    if (problem == null) {
      problem = fromLexer();
    }
    if (problem == null) {
      problem = unfinished();
    }
    if (problem == null) {
      problem = inHeader();
    }
    return problem != null ? problem : unexpected();
  }

  private @Nullable SyntaxProblem fromPython2() {
    if (previous == NAME
        && open.isEmpty()
        && beginsStatement(failed - 1)
        && (TokenTypes.startsExpression(found) || found == ERROR)) {
      String name = tokens.text(failed - 1);
      if (name.equals("print") || name.equals("exec")) {
        return at(
            failed - 1, "'" + name + "' without parentheses is Python 2; write " + name + "(...)");
      }
    }
    if (previous == NAME && found == STRING && tokens.text(failed - 1).equalsIgnoreCase("ur")) {
      return at(failed - 1, "the 'ur' string prefix is Python 2; write 'r'");
    }
    if (tokens.type(0) == RAISE && found == COMMA && open.isEmpty()) {
      return at(failed, "'raise Error, message' is Python 2; write raise Error(message)");
    }
    if (tokens.keyword() == DEF
        && found == LPAREN
        && open.size() == 1
        && (previous == COMMA || previous == LPAREN)) {
      return at(
          failed,
          "a parameter in parentheses is Python 2; take one name and unpack it in the body");
    }
    return null;
  }

  private boolean beginsStatement(int index) {
    return index == 0 || tokens.type(index - 1) == COLON || tokens.type(index - 1) == SEMICOLON;
  }

  /** A refused token explains more than the grammar can, even when it comes later in the line. */
  private @Nullable SyntaxProblem fromLexer() {
    for (int i = failed; i < tokens.size(); i++) {
      if (tokens.type(i) == ERROR) {
        int start = tokens.start(i);
        if (i == failed && inField() && "'\"".indexOf(lexer.chars[start]) >= 0) {
          return neverClosed(open.get(open.size() - 1));
        }
        return new SyntaxProblem(
            new Range(start, Math.min(tokens.end(i), lexer.endOfLine(start))), tokens.text(i));
      }
    }
    return null;
  }

  private boolean inField() {
    return !open.isEmpty() && tokens.type(open.get(open.size() - 1)) == FIELD_OPEN;
  }

  private @Nullable SyntaxProblem unfinished() {
    if (previous == DOT && tokens.type(0) != FROM) {
      return isKeyword(failed) && tokens.start(failed) == tokens.end(failed - 1)
          ? reserved(failed)
          : at(failed - 1, "expected a name after '.'");
    }
    List<Integer> unclosed = tokens.openBefore(tokens.size());
    return unclosed.isEmpty() ? null : neverClosed(unclosed.get(unclosed.size() - 1));
  }

  private SyntaxProblem neverClosed(int bracket) {
    return at(bracket, quote(bracket) + " is never closed");
  }

  private @Nullable SyntaxProblem inHeader() {
    int keyword = tokens.keyword();
    if (!TokenTypes.startsHeader(keyword) || !open.isEmpty() || hasBefore(COLON, 0)) {
      return null;
    }
    String word = quote(tokens.type(0) == ASYNC ? 1 : 0);
    boolean complete = TokenTypes.endsExpression(previous);
    if (failed == 1 && found == ASSIGN) {
      return reserved(0);
    } else if (previous == DEF || previous == CLASS) {
      return isKeyword(failed) ? reserved(failed) : at(failed - 1, "expected a name after " + word);
    } else if (keyword == DEF && tokens.type(failed - 2) == DEF) {
      return at(failed - 1, "expected '(' after the function's name");
    } else if (keyword == ELSE && found == IF) {
      return at(failed, "'else if' is written 'elif' in Python");
    } else if (keyword == FOR && complete && !hasBefore(FOR_IN, 0)) {
      return at(found == NEWLINE ? failed - 1 : failed, "expected 'in' after the loop's variable");
    } else if (found == ASSIGN && (keyword == IF || keyword == ELIF || keyword == WHILE)) {
      return at(failed, "'=' assigns and cannot stand in a condition; to compare, write '=='");
    } else if (keyword == ELSE
        || keyword == TRY
        || keyword == FINALLY
        || (found == NEWLINE && (complete || previous == EXCEPT))) {
      return at(failed - 1, "expected ':' to end this " + word + " line");
    }
    return null;
  }

  /** Whether a token of a type comes before the failure, from an index on, outside brackets. */
  private boolean hasBefore(int type, int from) {
    int depth = 0;
    for (int i = from; i < failed; i++) {
      if (depth == 0 && tokens.type(i) == type) {
        return true;
      }
      depth += TokenTypes.opens(tokens.type(i)) ? 1 : TokenTypes.closes(tokens.type(i)) ? -1 : 0;
    }
    return false;
  }

  private SyntaxProblem unexpected() {
    if (isKeyword(0) && failed == 1 && found == ASSIGN) {
      return reserved(0);
    } else if (isKeyword(failed) && tokens.type(failed + 1) == ASSIGN) {
      return reserved(failed);
    } else if (failed == 0) {
      return at(0, "a statement cannot start with " + quote(0));
    } else if ((found == AMPERSAND || found == PIPE) && previous == found) {
      return at(
          failed,
          found == PIPE ? "'||' is written 'or' in Python" : "'&&' is written 'and' in Python");
    } else if (found == BANG && !inField()) {
      return at(failed, "'!' is written 'not' in Python");
    }
    return TokenTypes.endsExpression(previous) ? afterExpression() : expectedMore();
  }

  private SyntaxProblem afterExpression() {
    int inside = open.isEmpty() ? 1 : open.get(open.size() - 1) + 1;
    if (tokens.type(0) == FROM && !hasBefore(IMPORT, 0)) {
      return at(failed - 1, "expected 'import' after the module's name");
    } else if (tokens.type(0) == IMPORT && found == FROM) {
      return at(failed, "the module comes first: write 'from module import name'");
    } else if (TokenTypes.startsExpression(found) && !open.isEmpty() && !inField()) {
      boolean onlyNames = tokens.type(0) == FROM || (tokens.keyword() == DEF && open.size() == 1);
      return at(
          failed,
          "expected a comma " + (onlyNames ? "" : "or an operator ") + "before " + quote(failed));
    } else if (failed == 1 && previous == NAME && TokenTypes.isAtom(found)) {
      String meant = Spelling.closest(tokens.text(0), KEYWORDS);
      if (meant != null) {
        return at(0, quote(0) + " is not a keyword" + Spelling.didYouMean(meant));
      }
    } else if (hasBefore(IF, inside) && !hasBefore(ELSE, inside) && !hasBefore(FOR, inside)) {
      return at(failed - 1, "expected 'else' to finish the conditional expression");
    } else if (found == WALRUS) {
      return at(failed, "':=' needs parentheses here; for a plain assignment, write '='");
    } else if ((found == COMMA || found == RBRACE)
        && tokens.type(inside - 1) == LBRACE
        && !hasBefore(FOR, inside)) {
      return at(failed - 1, "expected ':' and a value after this dictionary key");
    }
    return found == NEWLINE
        ? at(failed - 1, "the statement is unfinished after " + quote(failed - 1))
        : at(failed, quote(failed) + " cannot follow " + quote(failed - 1) + " here");
  }

  private SyntaxProblem expectedMore() {
    int first = tokens.type(0);
    boolean parameter =
        tokens.keyword() == DEF
            && open.size() == 1
            && (previous == COMMA || previous == LPAREN || previous == POWER);
    boolean name =
        parameter
            || previous == AS
            || first == IMPORT
            || first == FROM
            || first == GLOBAL
            || first == NONLOCAL;
    if (name && isKeyword(failed)) {
      return reserved(failed);
    } else if (previous == PASS || previous == BREAK || previous == CONTINUE) {
      return at(failed, "nothing can follow " + quote(failed - 1));
    }
    String expected =
        "expected "
            + (name ? "a name" : first == CASE ? "a pattern" : "an expression")
            + " after "
            + quote(failed - 1);
    return found == NEWLINE
        ? at(failed - 1, expected)
        : at(failed, expected + ", not " + quote(failed));
  }

  private boolean isKeyword(int index) {
    return tokens.type(index) != NAME
        && tokens.type(index) != STRING
        && tokens.type(index) != BYTES
        && tokens.type(index) != FSTRING_TEXT
        && NameTable.typeOf(tokens.text(index)) != NAME;
  }

  private SyntaxProblem reserved(int index) {
    return at(index, quote(index) + " is a keyword and cannot be used as a name");
  }

  private String quote(int index) {
    int type = tokens.type(index);
    if (type == STRING
        || type == BYTES
        || type == FSTRING_START
        || type == FSTRING_TEXT
        || type == FSTRING_END) {
      return "a string";
    }
    String text =
        new String(lexer.chars, tokens.start(index), tokens.end(index) - tokens.start(index))
            .replaceAll("[\\s\\\\]+", " ");
    boolean fits = text.codePointCount(0, text.length()) <= LONGEST_QUOTE;
    return "'"
        + (fits ? text : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "...")
        + "'";
  }

  private SyntaxProblem at(int index, String message) {
    return new SyntaxProblem(tokens.range(index), message);
  }
}
