package plausi.rules.docstrings;

import plausi.config.Severity;
import plausi.docstring.FalseClaim;
import plausi.rules.RuleInfo;

/** Reports a documented result of a function that has none. */
final class NoReturnRule extends ClaimRule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "doc-no-return",
          Severity.WARNING,
          "A documented result of a function that returns nothing",
          """
          A caller who uses the result gets `None`: either the `return` was forgotten, or the \
          docstring is out of date. Functions that are empty, decorated or overridden are left \
          alone.
          """,
          """
          def tidy(names):
              \"""Sort names.

              Returns:
                  list: The sorted names.
              \"""
              names.sort()
          """,
          """
          def tidy(names):
              \"""Sort names.

              Returns:
                  list: The sorted names.
              \"""
              names.sort()
              return names
          """);

  NoReturnRule() {
    super(FalseClaim.Topic.RESULT);
  }

  @Override
  public RuleInfo info() {
    return INFO;
  }
}
