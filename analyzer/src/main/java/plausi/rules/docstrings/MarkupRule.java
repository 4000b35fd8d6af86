package plausi.rules.docstrings;

import java.util.List;
import plausi.config.Severity;
import plausi.docstring.Docstring;
import plausi.docstring.Glance;
import plausi.docstring.Markup;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Expr;
import plausi.syntax.Stmt;

/** Reports reST links and roles that Sphinx would not render. */
final class MarkupRule extends Rule {
  static final RuleInfo INFO =
      new RuleInfo(
          "doc-markup",
          Severity.WARNING,
          "A broken reST link or role",
          """
          Reports a link with no space before `<url>` or no closing `_`, a `:py:` role that Sphinx \
          does not have, and a role whose target is not in backquotes. Doctests, literal blocks and \
          inline literals are not read.
          """,
          """
          def fetch():
              \"""Follow `the guide<https://example.org/guide>`_.\"""
          """,
          """
          def fetch():
              \"""Follow `the guide <https://example.org/guide>`_.\"""
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkFile(RuleContext context) {
    checkModuleDocstring(context);
    for (Faulty faulty : Survey.of(context).faulty) {
      for (Markup.Problem problem : faulty.markup) {
        context.report(
            problem.range(),
            problem.message(),
            List.of(),
            faulty.offer(fixes(faulty.audit.docstring(), problem)));
      }
    }
  }

  private static void checkModuleDocstring(RuleContext context) {
    List<Stmt> body = context.file().tree().body();
    Expr.Str literal = Docstring.literalOf(body);
    Docstring module =
        literal != null && Glance.at(literal.value()).markup()
            ? Docstring.of(context.file().text(), body)
            : null;
    if (module == null) {
      return;
    }
    List<Markup.Problem> problems = Markup.check(module);
    Fix all =
        countSafe(problems) < 2
            ? null
            : new Fix(Faulty.ALL_REPAIRS, new LazyEdits(() -> Markup.correctAll(module)), true);
    for (Markup.Problem problem : problems) {
      context.report(
          problem.range(), problem.message(), List.of(), Faulty.offer(fixes(module, problem), all));
    }
  }

  static int countSafe(List<Markup.Problem> problems) {
    int safe = 0;
    for (Markup.Problem problem : problems) {
      safe += problem.correction() != null && problem.correction().safe() ? 1 : 0;
    }
    return safe;
  }

  private static List<Fix> fixes(Docstring docstring, Markup.Problem problem) {
    Markup.Correction correction = problem.correction();
    return correction == null || !docstring.isEditable()
        ? List.of()
        : List.of(
            new Fix(
                correction.title(),
                new LazyEdits(() -> Markup.correct(docstring, correction)),
                correction.safe()));
  }
}
