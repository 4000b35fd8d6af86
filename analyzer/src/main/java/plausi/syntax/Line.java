package plausi.syntax;

import static plausi.syntax.PythonGrammar.AT;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One parsed logical line.
 *
 * @param keyword the token type that names a header or decorator, and otherwise {@link #SIMPLE}
 * @param head a header as its statement or clause with no body, or a decorator's expression
 * @param statements the simple statements of the line, which follow the colon of a header
 * @param problem what is wrong with it; if anything is, its nodes are only a guess
 * @param fragment it looks like the tail of the line before, cut off by a missing bracket
 */
record Line(
    int start,
    int end,
    int indent,
    int narrowIndent,
    int keyword,
    @Nullable Node head,
    List<Stmt> statements,
    @Nullable SyntaxProblem problem,
    boolean fragment) {
  static final int SIMPLE = 0;

  /** Stands after the last line, and is indented less than any. */
  static final Line END = new Line(0, 0, -1, -1, SIMPLE, null, List.of(), null, false);

  /** One line that stands for all of the body under this one. */
  Line under(LazyBody body) {
    return new Line(end, body.to, indent + 1, narrowIndent + 1, SIMPLE, null, body, null, false);
  }

  boolean damaged() {
    return problem != null;
  }

  /** Whether it is a header whose body must follow on indented lines. */
  boolean wantsBlock() {
    return keyword != SIMPLE && keyword != AT && statements.isEmpty();
  }

  Line indentedTo(int column, int narrowColumn) {
    return new Line(start, end, column, narrowColumn, keyword, head, statements, problem, fragment);
  }

  Node header() {
    return Objects.requireNonNull(head);
  }
}
