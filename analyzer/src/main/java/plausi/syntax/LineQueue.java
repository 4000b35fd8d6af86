package plausi.syntax;

import static plausi.syntax.PythonGrammar.CLASS;
import static plausi.syntax.PythonGrammar.DEF;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.text.Range;

/**
 * Hands out parsed lines and keeps the file's problems, leaving out those that are only echoes of
 * the one before.
 */
final class LineQueue {
  /** A problem of structure this few lines after another problem is blamed on that one. */
  private static final int ECHO_LINES = 2;

  private final Lexer lexer;
  private final LineParser parser;
  private final List<SyntaxProblem> problems = new ArrayList<>();
  private final List<Range> damaged = new ArrayList<>();
  private Line next;
  private Line afterNext;
  private Line last = Line.END;
  private int linesSinceProblem = ECHO_LINES;

  /** The damaged line that what follows may still be a part of. */
  private @Nullable Line unfinished;

  LineQueue(Lexer lexer, @Nullable BodySkipper skipper) {
    this.lexer = lexer;
    this.parser = new LineParser(lexer, skipper);
    this.next = parser.next();
    this.afterNext = parser.next();
    this.next = UnfinishedKeyword.marked(next, afterNext);
  }

  Line peek() {
    return next;
  }

  Line last() {
    return last;
  }

  Line take() {
    Line line = next;
    boolean continues = continuesDamage(line);
    SyntaxProblem problem = line.problem();
    linesSinceProblem++;
    if (!continues) {
      unfinished = null;
    }
    if (problem != null || (continues && mayBeExpression(line))) {
      damage(line.start(), line.end());
      linesSinceProblem = 0;
    }
    if (problem != null && !continues) {
      add(problem);
      unfinished = line;
    }
    last = line;
    next = afterNext;
    afterNext = parser.next();
    reconsiderNext();
    return line;
  }

  /** Reads the next line in the light of its neighbours. */
  private void reconsiderNext() {
    next = UnfinishedKeyword.marked(next, afterNext);
    if (LostIndent.separatesClauses(last, next, afterNext)) {
      refuseNext("this line cuts the clause after it off from its statement; indent it or move it");
      next = next.indentedTo(last.indent(), last.narrowIndent());
      return;
    }
    int indent = LostIndent.intended(lexer, last, next, afterNext);
    if (indent != LostIndent.NONE) {
      refuseNext(
          last.wantsBlock()
              ? "this line must be indented more than the line before it, which opens a block"
              : "this line is indented less than the lines before and after it");
      next =
          next.indentedTo(indent, indent == afterNext.indent() ? afterNext.narrowIndent() : indent);
    }
  }

  /** Reports that the next line is indented for no reason; what goes wrong under it is an echo. */
  void refuseIndent() {
    refuseNext("this line is indented, but the line before it does not open a block");
    if (unfinished == null && !next.damaged()) {
      unfinished = last;
    }
  }

  private static boolean mayBeExpression(Line line) {
    return line.keyword() == Line.SIMPLE && line.statements().get(0) instanceof Stmt.Expression;
  }

  private boolean continuesDamage(Line line) {
    if (unfinished == null || line.keyword() == DEF || line.keyword() == CLASS) {
      return false;
    }
    if (line.fragment()) {
      return true;
    }
    return unfinished.keyword() == Line.SIMPLE
        ? line.indent() > unfinished.indent()
            || (line.damaged()
                && unfinished.fragment()
                && line.indent() == unfinished.indent()
                && unfinished.indent() > 0
                && !startsWithStatementKeyword(line))
        : line.indent() > unfinished.indent() && line.damaged();
  }

  private boolean startsWithStatementKeyword(Line line) {
    int end = line.start();
    while (Lexer.isAsciiLetter(lexer.chars[end])) {
      end++;
    }
    return TokenTypes.isStatementKeyword(
        NameTable.typeOf(new String(lexer.chars, line.start(), end - line.start())));
  }

  /** Reports a problem with how lines fit together, unless a problem just before explains it. */
  void refuse(int start, int end, String message) {
    if (linesSinceProblem >= ECHO_LINES && unfinished == null) {
      add(new SyntaxProblem(new Range(start, end), message));
    }
    linesSinceProblem = 0;
  }

  /** Reports a problem with where the next line stands, unless it has a problem of its own. */
  void refuseNext(String message) {
    if (!next.damaged()) {
      refuse(next.start(), next.end(), message);
    }
  }

  private void add(SyntaxProblem problem) {
    if (problems.size() < Limits.PROBLEMS) {
      problems.add(problem);
    }
  }

  /** Marks text as damaged. It must reach at least as far as all text marked before. */
  void damage(int start, int end) {
    int from = start;
    while (!damaged.isEmpty() && damaged.get(damaged.size() - 1).end() >= from) {
      from = Math.min(from, damaged.remove(damaged.size() - 1).start());
    }
    damaged.add(new Range(from, end));
  }

  List<SyntaxProblem> problems() {
    return problems;
  }

  List<Range> damaged() {
    return List.copyOf(damaged);
  }
}
