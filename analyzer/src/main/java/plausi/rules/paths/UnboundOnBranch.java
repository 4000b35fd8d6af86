package plausi.rules.paths;

import plausi.config.Severity;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.PathVerdict;

/** Reports variables that a written branch leaves unbound. */
final class UnboundOnBranch extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "unbound-on-branch",
          Severity.OFF,
          "A variable that one written branch leaves unbound",
          """
          A branch, or a handler that calls nothing, does not bind a variable that its siblings
          bind, and every path from it reads the variable and raises `UnboundLocalError`. An `if`
          without an `else`, and a loop that may not run, are left to `possibly-undefined`. This
          is off by default because such a branch is often one that is never taken.
          """,
          """
          def metres(length, unit):
              if unit == "km":
                  factor = 1000
              else:
                  print("taken as metres")
              return length * factor
          """,
          """
          def metres(length, unit):
              if unit == "km":
                  factor = 1000
              else:
                  factor = 1
              return length * factor
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    PathRules.reportEvident(PathVerdict.Kind.UNBOUND_ON_BRANCH, context);
  }
}
