package plausi.rules.size;

import plausi.config.Limit;
import plausi.config.Severity;
import plausi.infer.Context;
import plausi.rules.RuleInfo;

/** Reports functions with many exits. */
final class TooManyReturns extends SizeRule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "too-many-returns",
          Severity.OFF,
          "A function with more `return` statements than `limits.returns`",
          """
          Those of nested functions do not count.
          """,
          """
          # file: plausi.toml
          limits.returns = 1
          # file: main.py
          def is_even(number):
              if number % 2:
                  return False
              return True
          """,
          """
          # file: plausi.toml
          limits.returns = 1
          # file: main.py
          def is_even(number):
              return number % 2 == 0
          """);

  TooManyReturns() {
    super(Limit.RETURNS);
  }

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  long measure(Context function) {
    return function.flow().returns().size();
  }
}
