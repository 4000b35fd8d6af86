package plausi.rules.size;

import java.util.List;
import plausi.config.Limit;
import plausi.config.Severity;
import plausi.flow.Scope;
import plausi.infer.Context;
import plausi.rules.RuleInfo;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;

/** Reports long functions. */
final class TooManyLines extends SizeRule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "too-many-lines",
          Severity.OFF,
          "A function with more lines than `limits.lines`",
          """
          The body's lines count, without its docstring, blank lines and comments.
          """,
          """
          # file: plausi.toml
          limits.lines = 2
          # file: main.py
          def total(prices):
              result = 0
              for price in prices:
                  result += price
              return result
          """,
          """
          # file: plausi.toml
          limits.lines = 2
          # file: main.py
          def total(prices):
              return sum(prices)
          """);

  TooManyLines() {
    super(Limit.LINES);
  }

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  long measure(Context function) {
    Scope scope = function.scope();
    List<? extends Node> body = scope.body();
    int first =
        !body.isEmpty()
                && body.get(0) instanceof Stmt.Expression line
                && line.value() instanceof Expr.Str
            ? 1
            : 0;
    return first == body.size()
        ? 0
        : scope
            .tree()
            .text()
            .substring(body.get(first).start(), scope.node().end())
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .count();
  }
}
