package plausi.rules.paths;

import plausi.config.Severity;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.PathVerdict;

/** Reports None that is used on a path which the code provides for. */
final class NoneOnPath extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "none-on-path",
          Severity.WARNING,
          "None that is used on a path which the code provides for",
          """
          A branch or handler is written for the case that the value is None, or a call passes
          None to a function that cannot take it. From there every path leads to a use that raises
          `AttributeError` or `TypeError`. Nothing is reported if a test in between could lead
          elsewhere.
          """,
          """
          def greet(member):
              if member is None:
                  print("no such member")
              print(member.name)
          """,
          """
          def greet(member):
              if member is None:
                  print("no such member")
                  return
              print(member.name)
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    PathRules.reportEvident(PathVerdict.Kind.NONE, context);
  }
}
