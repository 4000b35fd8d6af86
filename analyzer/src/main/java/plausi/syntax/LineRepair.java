package plausi.syntax;

import static plausi.syntax.PythonGrammar.ASSIGN;
import static plausi.syntax.PythonGrammar.ASYNC;
import static plausi.syntax.PythonGrammar.AUGMENTED;
import static plausi.syntax.PythonGrammar.BROKEN;
import static plausi.syntax.PythonGrammar.CLASS;
import static plausi.syntax.PythonGrammar.COLON;
import static plausi.syntax.PythonGrammar.COMMA;
import static plausi.syntax.PythonGrammar.DEF;
import static plausi.syntax.PythonGrammar.DOT;
import static plausi.syntax.PythonGrammar.ELIF;
import static plausi.syntax.PythonGrammar.ELSE;
import static plausi.syntax.PythonGrammar.FINALLY;
import static plausi.syntax.PythonGrammar.FOR;
import static plausi.syntax.PythonGrammar.FOR_IN;
import static plausi.syntax.PythonGrammar.FROM;
import static plausi.syntax.PythonGrammar.IF;
import static plausi.syntax.PythonGrammar.IMPORT;
import static plausi.syntax.PythonGrammar.LPAREN;
import static plausi.syntax.PythonGrammar.NAME;
import static plausi.syntax.PythonGrammar.NEWLINE;
import static plausi.syntax.PythonGrammar.RETURN;
import static plausi.syntax.PythonGrammar.RPAREN;
import static plausi.syntax.PythonGrammar.TRY;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Salvages a line that does not parse, by editing its tokens until it does: first by filling in
 * what is plainly missing, then by giving up more and more of its end.
 */
final class LineRepair {
  /** What was salvaged, in the terms of {@link Line}. */
  record Result(@Nullable Node head, List<Stmt> statements) {}

  private static final int MOST_INSERTIONS = 4;
  private static final int MOST_CUTS = 6;

  private final LineParser parser;
  private final Lexer lexer;
  private final Tokens tokens;
  private final int start;
  private final int lineEnd;
  private final boolean header;

  LineRepair(LineParser parser, Lexer lexer) {
    this.parser = parser;
    this.lexer = lexer;
    this.tokens = lexer.tokens;
    this.start = tokens.start(0);
    this.lineEnd = tokens.end(tokens.size() - 1);
    this.header = TokenTypes.startsHeader(tokens.keyword());
  }

  Result repair(int firstFailure) {
    Result result =
        tokens.type(0) == IMPORT || tokens.type(0) == FROM ? null : salvage(firstFailure);
    return result != null ? result : new Result(null, List.of(unparsed(start)));
  }

  private Stmt.Broken unparsed(int from) {
    return new Stmt.Broken(from, lineEnd, Mentions.between(lexer, from, lineEnd), List.of());
  }

  private @Nullable Result salvage(int firstFailure) {
    int failed = firstFailure;
    if (tokens.type(0) == ELSE && tokens.type(1) == IF) {
      Tokens written = tokens.copy();
      keep(written, 1);
      tokens.retag(0, ELIF);
      tokens.addAll(written, 2, written.size());
      Result result = attempt(lineEnd);
      return result != null ? result : bareHeader(tokens.copy());
    }
    for (int i = 0; i < MOST_INSERTIONS; i++) {
      Tokens before = tokens.copy();
      if (!insertMissing(before, failed)) {
        break;
      }
      Result result = attempt(lineEnd);
      if (result != null) {
        return result;
      }
      if (parser.failedAt() <= failed) {
        keep(before, before.size());
        break;
      }
      failed = parser.failedAt();
    }
    Tokens whole = tokens.copy();
    int cut = failed;
    for (int i = 0; i < MOST_CUTS && cut > 0; i++) {
      Result result = endAt(whole, cut);
      if (result != null) {
        return result;
      }
      cut = earlierCut(whole, cut);
    }
    return header ? bareHeader(whole) : null;
  }

  private void keep(Tokens whole, int count) {
    tokens.truncate(0);
    tokens.addAll(whole, 0, count);
  }

  /** Supplies the name after a dot, a missing operand, or the colon that ends a header. */
  private boolean insertMissing(Tokens whole, int failed) {
    int previous = whole.type(failed - 1);
    int next = whole.type(failed);
    boolean atEnd = next == NEWLINE && whole.openBefore(failed).isEmpty();
    boolean delimiter = atEnd || TokenTypes.closes(next) || next == COMMA || next == COLON;
    int missing;
    if (previous == DOT) {
      missing = NAME;
    } else if (failed > 0 && delimiter && !TokenTypes.endsExpression(previous)) {
      missing = BROKEN;
    } else if (header && atEnd) {
      missing = COLON;
    } else {
      return false;
    }
    int at = whole.end(failed - 1);
    keep(whole, failed);
    tokens.add(missing, at, missing == BROKEN ? whole.start(failed) : at, "");
    tokens.addAll(whole, failed, whole.size());
    return true;
  }

  /**
   * Just after the last comma, opening bracket or equals sign before a cut, outside closed ones.
   */
  private static int earlierCut(Tokens whole, int cut) {
    int depth = 0;
    for (int i = cut - 1; i >= 0; i--) {
      int type = whole.type(i);
      boolean separates =
          TokenTypes.opens(type)
              || type == COMMA
              || type == ASSIGN
              || type == AUGMENTED
              || type == RETURN
              || type == FOR_IN;
      if (depth == 0 && separates && i < cut - 1) {
        return i + 1;
      }
      if (TokenTypes.closes(type)) {
        depth++;
      } else if (TokenTypes.opens(type) && depth > 0) {
        depth--;
      }
    }
    return 0;
  }

  /** Ends the line at a token, with a broken expression there and every bracket closed. */
  private @Nullable Result endAt(Tokens whole, int cut) {
    List<Integer> open = whole.openBefore(cut);
    boolean complete = TokenTypes.endsExpression(whole.type(cut - 1));
    if (complete && open.isEmpty()) {
      return null;
    }
    int from = whole.end(cut - 1);
    // Names in the abandoned text get a statement of their own, so this one stops short of them.
    int to = Mentions.between(lexer, from, lineEnd).isEmpty() ? lineEnd : from;
    keep(whole, cut);
    if (!complete) {
      tokens.add(BROKEN, from, to, "");
    }
    for (int i = open.size() - 1; i >= 0; i--) {
      int bracket = open.get(i);
      boolean call =
          whole.type(bracket) == LPAREN && TokenTypes.endsExpression(whole.type(bracket - 1));
      if (call && tokens.lastType() != BROKEN) {
        int at = tokens.end(tokens.size() - 1);
        tokens.add(COMMA, at, at, "");
        tokens.add(BROKEN, at, to, "");
      }
      tokens.add(TokenTypes.closerOf(whole.type(bracket)), to, to, "");
    }
    return finish(to, header && !hasHeaderColon());
  }

  private boolean hasHeaderColon() {
    int depth = 0;
    for (int i = 0; i < tokens.size(); i++) {
      int type = tokens.type(i);
      depth += TokenTypes.opens(type) ? 1 : TokenTypes.closes(type) ? -1 : 0;
      if (depth == 0 && type == COLON) {
        return true;
      }
    }
    return false;
  }

  /** Keeps only what kind of header this is, and the name that it defines. */
  private @Nullable Result bareHeader(Tokens whole) {
    int keyword = whole.keyword();
    int kept = whole.type(0) == ASYNC ? 2 : 1;
    if (keyword == DEF || keyword == CLASS) {
      if (whole.type(kept) != NAME) {
        return null;
      }
      kept++;
    }
    keep(whole, kept);
    int at = whole.end(kept - 1);
    List<Integer> filling =
        switch (keyword) {
          case DEF -> List.of(LPAREN, RPAREN);
          case FOR -> List.of(BROKEN, FOR_IN, BROKEN);
          case CLASS, ELSE, TRY, FINALLY -> List.of();
          default -> List.of(BROKEN);
        };
    for (int type : filling) {
      tokens.add(type, at, at, "");
    }
    return finish(at, true);
  }

  private @Nullable Result finish(int end, boolean needsColon) {
    if (needsColon) {
      tokens.add(COLON, end, end, "");
    }
    tokens.add(NEWLINE, end, end, "");
    return attempt(end);
  }

  /** Parses the edited tokens, which account for the text up to an offset. */
  private @Nullable Result attempt(int covered) {
    PythonGrammar.LineContext parsed = parser.attempt();
    if (parsed == null) {
      return null;
    }
    List<Stmt> statements = new ArrayList<>();
    for (Stmt statement : parsed.body) {
      statements.add(withOpenValue(statement));
    }
    Stmt.Broken rest = unparsed(covered);
    if (!rest.names().isEmpty()) {
      statements.add(rest);
    }
    return new Result(parsed.head, List.copyOf(statements));
  }

  /** Keeps a half-written value from being believed by the code that uses it. */
  private static Stmt withOpenValue(Stmt statement) {
    if (statement instanceof Stmt.Assign assign) {
      return new Stmt.Assign(
          assign.start(), assign.end(), assign.targets(), orAnything(assign.value()));
    } else if (statement instanceof Stmt.Return result && result.value() != null) {
      return new Stmt.Return(result.start(), result.end(), orAnything(result.value()));
    }
    return statement;
  }

  private static Expr orAnything(Expr value) {
    if (value instanceof Expr.Broken
        || value instanceof Expr.Call
        || value instanceof Expr.Attribute) {
      return value;
    }
    return new Expr.Logical(
        value.start(),
        value.end(),
        Operator.OR,
        List.of(new Expr.Broken(value.start(), value.start()), value));
  }
}
