package plausi.rules.docstrings;

import java.util.List;
import plausi.config.Severity;
import plausi.docstring.ReturnCount;
import plausi.rules.Finding;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.text.Location;
import plausi.text.TextEdit;

/** Reports a returned tuple that does not have the documented length. */
final class ReturnCountRule extends Rule {
  static final RuleInfo INFO =
      new RuleInfo(
          "doc-return-count",
          Severity.WARNING,
          "A returned tuple's length differs from the documented values",
          """
          A caller who unpacks the documented values gets a `ValueError`. The rule compares tuples \
          written in the function's own `return` statements with a Returns section of several \
          entries, or with a type such as `tuple[int, str]`. A shorter tuple is accepted in a \
          function with several returns that a flag chooses between, or whose docstring calls some values \
          optional.
          """,
          """
          def clock(seconds):
              \"""Split a duration.

              Returns
              -------
              minutes : int
              rest : int
              \"""
              return seconds // 3600, seconds // 60 % 60, seconds % 60
          """,
          """
          def clock(seconds):
              \"""Split a duration.

              Returns
              -------
              hours : int
              minutes : int
              rest : int
              \"""
              return seconds // 3600, seconds // 60 % 60, seconds % 60
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkFile(RuleContext context) {
    for (Faulty faulty : Survey.of(context).faulty) {
      ReturnCount count = faulty.returnCount;
      if (count == null) {
        continue;
      }
      int length = count.returned().items().size();
      TextEdit safe = faulty.repair().returnCount(count, false, false).edit();
      TextEdit edit = safe != null ? safe : faulty.repair().returnCount(count, true, true).edit();
      String title =
          length > count.documented()
              ? "Add the missing return values to the docstring"
              : "Remove the surplus return values from the docstring";
      context.report(
          count.title(),
          faulty.audit.definition().label()
              + " returns a tuple of "
              + length
              + ", but its docstring describes "
              + count.documented()
              + " values",
          List.of(
              new Finding.Related(
                  new Location(context.file().path(), count.returned().range()),
                  "the tuple is returned here")),
          faulty.offer(
              edit == null ? List.of() : List.of(new Fix(title, List.of(edit), safe != null))));
    }
  }
}
