package plausi.rules.size;

import java.util.ArrayList;
import java.util.List;
import plausi.config.Limit;
import plausi.config.Severity;
import plausi.flow.OwnNodes;
import plausi.infer.Context;
import plausi.rules.RuleInfo;
import plausi.syntax.Node;
import plausi.syntax.Stmt;

/** Reports functions with many branches. */
final class TooManyBranches extends SizeRule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "too-many-branches",
          Severity.OFF,
          "A function with more branches than `limits.branches`",
          """
          Each `if`, `elif`, `for`, `while`, `except` and `case` counts as one.
          """,
          """
          # file: plausi.toml
          limits.branches = 1
          # file: main.py
          def clamp(number):
              if number < 0:
                  number = 0
              elif number > 9:
                  number = 9
              return number
          """,
          """
          # file: plausi.toml
          limits.branches = 1
          # file: main.py
          def clamp(number):
              return min(max(number, 0), 9)
          """);

  TooManyBranches() {
    super(Limit.BRANCHES);
  }

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  long measure(Context function) {
    List<Node> branches = new ArrayList<>();
    OwnNodes.forEach(
        function.scope(),
        node -> {
          if (node instanceof Stmt.Branch
              || node instanceof Stmt.For
              || node instanceof Stmt.While
              || node instanceof Stmt.Handler
              || node instanceof Stmt.Case) {
            branches.add(node);
          }
        });
    return branches.size();
  }
}
