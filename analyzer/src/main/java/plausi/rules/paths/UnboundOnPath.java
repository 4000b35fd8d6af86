package plausi.rules.paths;

import plausi.config.Severity;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.PathVerdict;

/** Reports variables that an exception or an early call leaves unbound. */
final class UnboundOnPath extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "unbound-on-path",
          Severity.OFF,
          "A variable that is unbound after an exception, or when a local function reads it",
          """
          The path raises `UnboundLocalError`. It starts in a handler that calls something, such
          as a logger, and does not bind the variable; or at a failed call whose `finally` block
          reads the result. Nothing is reported if a test in between could lead elsewhere. A call
          of a local function is reported if it comes before a variable that the function reads is
          bound, which raises `NameError`. This is off by default because some handlers never run.
          """,
          """
          def parse(text):
              try:
                  size = int(text)
              except ValueError:
                  print("not a number")
              return size
          """,
          """
          def parse(text):
              try:
                  size = int(text)
              except ValueError:
                  size = 0
              return size
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    PathRules.reportEvident(PathVerdict.Kind.UNBOUND, context);
  }
}
