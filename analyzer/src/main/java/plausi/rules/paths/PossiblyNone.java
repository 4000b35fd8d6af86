package plausi.rules.paths;

import plausi.config.Severity;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;

/** Reports values that may be None, and are used without a test. */
final class PossiblyNone extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "possibly-none",
          Severity.OFF,
          "A value that may be None, used without a test",
          """
          The value comes from a function of the project that returns None on some path, or from a
          search such as `re.match`, `dict.get` or `os.getenv`; or a default or a branch makes it
          None; or the function tests it for None in one place and not in another. This is off by
          default because authors often know that the value is there.
          """,
          """
          import re

          def version(text):
              found = re.match(r"v(.+)", text)
              return found.group(1)
          """,
          """
          import re

          def version(text):
              found = re.match(r"v(.+)", text)
              return found.group(1) if found else ""
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    PathRules.report(context.semantics().paths().possibleNones(context.code()), context);
  }
}
