package plausi.rules.style;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import plausi.config.Severity;
import plausi.flow.OwnNodes;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Identifier;
import plausi.syntax.Stmt;

/** Reports modules that are imported in both ways. */
final class MixedImport extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "mixed-import",
          Severity.OFF,
          "A module imported with both `import` and `from`",
          """
          One scope then has two ways to spell the same thing.
          """,
          """
          import os
          from os import getcwd

          print(os.sep, getcwd())
          """,
          """
          import os

          print(os.sep, os.getcwd())
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    Set<String> whole = new HashSet<>();
    List<Identifier> partial = new ArrayList<>();
    OwnNodes.forEach(
        context.code().scope(),
        node -> {
          if (node instanceof Stmt.Import statement) {
            statement.names().forEach(alias -> whole.add(alias.name().text()));
          } else if (node instanceof Stmt.ImportFrom from
              && from.level() == 0
              && from.module() != null) {
            partial.add(from.module());
          }
        });
    for (Identifier module : partial) {
      if (whole.contains(module.text())) {
        context.report(
            module.range(),
            "'" + module.text() + "' is imported with both 'import' and 'from'; keep one");
      }
    }
  }
}
