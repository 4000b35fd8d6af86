package plausi.rules.docstrings;

import plausi.config.Severity;
import plausi.docstring.Placeholders;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.text.Range;

/** Reports what a stub or a repair left to be written. */
final class PlaceholderRule extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "doc-placeholder",
          Severity.HINT,
          "A placeholder left in a docstring",
          """
          Stubs and repairs write `_summary_`, `_type_` and `_description_` where only the author \
          knows the answer. This hint keeps them in sight until they are replaced.
          """,
          """
          def double(amount):
              \"""Double a sum.

              :param amount: _description_
              \"""
              return amount * 2
          """,
          """
          def double(amount):
              \"""Double a sum.

              :param amount: Euros.
              \"""
              return amount * 2
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkFile(RuleContext context) {
    for (Faulty faulty : Survey.of(context).faulty) {
      for (Range range : Placeholders.in(faulty.audit.docstring())) {
        context.report(
            range,
            "'"
                + context.file().text().substring(range.start(), range.end())
                + "' in the docstring of "
                + faulty.audit.definition().label()
                + " is still to be written");
      }
    }
  }
}
