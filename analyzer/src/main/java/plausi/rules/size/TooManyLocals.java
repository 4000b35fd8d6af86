package plausi.rules.size;

import java.util.HashSet;
import java.util.Set;
import plausi.config.Limit;
import plausi.config.Severity;
import plausi.infer.Context;
import plausi.rules.RuleInfo;

/** Reports functions with many variables. */
final class TooManyLocals extends SizeRule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "too-many-locals",
          Severity.OFF,
          "A function with more local variables than `limits.locals`",
          """
          Parameters, the variables of comprehensions and `_` do not count.
          """,
          """
          # file: plausi.toml
          limits.locals = 1
          # file: main.py
          def mean(numbers):
              total = sum(numbers)
              count = len(numbers)
              return total / count
          """,
          """
          # file: plausi.toml
          limits.locals = 1
          # file: main.py
          def mean(numbers):
              return sum(numbers) / len(numbers)
          """);

  TooManyLocals() {
    super(Limit.LOCALS);
  }

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  long measure(Context function) {
    Set<String> names = new HashSet<>(function.flow().localNames());
    function.scope().parameters().forEach(parameter -> names.remove(parameter.name().text()));
    names.remove("_");
    return names.size();
  }
}
