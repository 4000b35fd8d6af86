package plausi.rules.docstrings;

import plausi.config.Severity;
import plausi.docstring.FalseClaim;
import plausi.rules.RuleInfo;

/** Reports a documented exception that cannot happen. */
final class RaisesRule extends ClaimRule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "doc-raises",
          Severity.WARNING,
          "A documented exception that the function cannot raise",
          """
          A caller who handles the documented exception misses the real one, or waits for none. \
          A call, property or operator may raise anything, so a function that has one is reported \
          only when the entry repeats the message of a `raise` with another class.
          """,
          """
          def check(name):
              \"""Refuse an empty name.

              Raises:
                  KeyError: If it is empty.
              \"""
              if not name:
                  raise ValueError("no name")
          """,
          """
          def check(name):
              \"""Refuse an empty name.

              Raises:
                  ValueError: If it is empty.
              \"""
              if not name:
                  raise ValueError("no name")
          """);

  RaisesRule() {
    super(FalseClaim.Topic.EXCEPTION);
  }

  @Override
  public RuleInfo info() {
    return INFO;
  }
}
