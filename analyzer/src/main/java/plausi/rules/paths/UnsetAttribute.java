package plausi.rules.paths;

import plausi.config.Severity;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;

/** Reports attributes that are read before any constructor has set them. */
final class UnsetAttribute extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "unset-attribute",
          Severity.WARNING,
          "An attribute that a method reads before a constructor has set it",
          """
          The line raises `AttributeError`. Only `__init__` sets the attribute, and it calls a
          method that reads it first; or it can raise first, and `__del__` reads it; or a subclass
          copies most of that `__init__` in place of calling it, and leaves out an attribute that
          an inherited method reads.
          """,
          """
          class Report:
              def __init__(self, title):
                  self.rule = self.underline()
                  self.title = title

              def underline(self):
                  return "=" * len(self.title)
          """,
          """
          class Report:
              def __init__(self, title):
                  self.title = title
                  self.rule = self.underline()

              def underline(self):
                  return "=" * len(self.title)
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    PathRules.report(context.semantics().paths().unsetAttributes(context.code()), context);
  }
}
