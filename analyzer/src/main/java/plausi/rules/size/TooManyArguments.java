package plausi.rules.size;

import plausi.config.Limit;
import plausi.config.Severity;
import plausi.infer.Context;
import plausi.rules.RuleInfo;

/** Reports functions with many parameters. */
final class TooManyArguments extends SizeRule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "too-many-arguments",
          Severity.OFF,
          "A function with more parameters than `limits.arguments`",
          """
          A method's `self` or `cls` does not count.
          """,
          """
          # file: plausi.toml
          limits.arguments = 2
          # file: main.py
          def distance(x1, y1, x2, y2):
              return abs(x2 - x1) + abs(y2 - y1)
          """,
          """
          # file: plausi.toml
          limits.arguments = 2
          # file: main.py
          def distance(start, end):
              return abs(end.x - start.x) + abs(end.y - start.y)
          """);

  TooManyArguments() {
    super(Limit.ARGUMENTS);
  }

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  long measure(Context function) {
    return function.scope().parameters().size() - (function.scope().selfName() == null ? 0L : 1L);
  }
}
