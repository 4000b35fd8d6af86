package plausi.rules.unused;

import java.util.List;
import plausi.config.Severity;
import plausi.index.ParsedFile;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.Range;
import plausi.text.TextEdit;

/** Reports local variables that nothing reads. */
final class UnusedVariable extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "unused-variable",
          Severity.HINT,
          "A local variable that is never read",
          """
          Loop variables and the parts of an unpacking are spared, as are names that start with `_`, `unused`,
          `dummy` or `ignore`, and functions that call `locals`, `vars`, `eval` or `exec`.
          """,
          """
          def area(width, height):
              half = width / 2
              return width * height
          """,
          """
          def area(width, height):
              return width * height
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkFile(RuleContext context) {
    for (Usage.Names names : Usage.of(context).scopes) {
      if (!names.scope().id().isFunction()) {
        continue;
      }
      for (Usage.Definition each : names.unread()) {
        if (each.isAvoidable()) {
          UnusedRules.report(
              context,
              each.target(),
              "'" + each.name() + "' is never used",
              fixes(context.file(), each));
        }
      }
    }
  }

  /**
   * The value stays, since computing it may matter. So may keeping it alive, which makes this
   * unsafe.
   */
  private static List<Fix> fixes(ParsedFile file, Usage.Definition unused) {
    Node name = unused.target();
    String text = file.text();
    Range removed = null;
    if (unused.site() instanceof Stmt.Assign assign && assign.targets().size() == 1) {
      int end = text.indexOf('=', name.end()) + 1;
      while (text.startsWith(" ", end)) {
        end++;
      }
      removed = text.startsWith("\\", end) ? null : new Range(assign.start(), end);
    } else if ((unused.site() instanceof Stmt.Handler || unused.site() instanceof Stmt.WithItem)
        && text.startsWith(" as ", name.start() - " as ".length())) {
      removed = new Range(name.start() - " as ".length(), name.end());
    }
    return removed == null
        ? List.of()
        : List.of(
            new Fix(
                "Remove the variable '" + unused.name() + "'",
                List.of(new TextEdit(removed, "")),
                false));
  }
}
