package plausi.rules.docstrings;

import java.util.List;
import plausi.config.Severity;
import plausi.docstring.Docstring;
import plausi.docstring.Markup;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.text.TextEdit;

/** Reports reST links and roles that Sphinx would not render. */
final class MarkupRule implements Rule {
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
    Survey survey = Survey.of(context);
    Docstring module = survey.moduleDocstring;
    if (module != null) {
      List<Markup.Problem> problems = Markup.check(module);
      TextEdit all = problems.isEmpty() ? null : Markup.correctAll(module);
      problems.forEach(
          problem ->
              context.report(
                  problem.range(),
                  problem.message(),
                  List.of(),
                  Survey.offer(fixes(module, problem), () -> all)));
    }
    for (Survey.Faulty faulty : survey.faulty) {
      for (Markup.Problem problem : faulty.markup()) {
        context.report(
            problem.range(),
            problem.message(),
            List.of(),
            survey.offer(faulty, fixes(faulty.audit().docstring(), problem)));
      }
    }
  }

  private static List<Fix> fixes(Docstring docstring, Markup.Problem problem) {
    Markup.Correction correction = problem.correction();
    TextEdit edit = correction == null ? null : Markup.correct(docstring, correction);
    return correction == null || edit == null
        ? List.of()
        : List.of(Survey.fix(correction.title(), edit, correction.safe()));
  }
}
