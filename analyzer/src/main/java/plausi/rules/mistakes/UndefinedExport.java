package plausi.rules.mistakes;

import java.util.List;
import plausi.config.Severity;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.rules.Suggestions;
import plausi.semantic.MissingExports;
import plausi.syntax.Expr;
import plausi.text.Range;
import plausi.text.Spelling;

/** Reports entries of {@code __all__} that name nothing. */
final class UndefinedExport extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "undefined-export",
          Severity.WARNING,
          "A name in `__all__` that does not exist",
          """
          The module neither binds the name nor has a submodule of it. Listing it succeeds, so this is
          a warning; `from module import *` then fails, and is reported as `broken-star-import`.
          """,
          """
          __all__ = ["aera"]


          def area(radius):
              return 3.14 * radius**2
          """,
          """
          __all__ = ["area"]


          def area(radius):
              return 3.14 * radius**2
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    if (!context.code().id().isModule()) {
      return;
    }
    for (Expr.Str entry : MissingExports.of(context.semantics(), context.path())) {
      String meant = Spelling.closest(entry.value(), context.code().flow().localNames());
      int start = entry.start() + context.textOf(entry).indexOf(entry.value());
      context.report(
          entry.range(),
          "__all__ lists '"
              + entry.value()
              + "', which the module does not define"
              + Spelling.didYouMean(meant),
          List.of(),
          start <= entry.start()
              ? List.of()
              : Suggestions.replace(new Range(start, start + entry.value().length()), meant));
    }
  }
}
