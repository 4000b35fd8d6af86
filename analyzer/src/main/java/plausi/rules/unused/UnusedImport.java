package plausi.rules.unused;

import java.nio.file.Path;
import java.util.List;
import plausi.config.Severity;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Stmt;

/** Reports imports that nothing reads. */
final class UnusedImport extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "unused-import",
          Severity.HINT,
          "An import that nothing uses",
          """
          Names in `__all__`, in quoted annotations and in type comments count as used, and so do those that
          other modules of the project import from this one. Spared are `import x as x`, imports that a `try`
          tests for, and the top level of `__init__.py` and `conftest.py`.
          """,
          """
          import json
          import sys

          print(sys.argv)
          """,
          """
          import sys

          print(sys.argv)
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkFile(RuleContext context) {
    Path path = context.file().path();
    boolean gathers = path.endsWith("__init__.py") || path.endsWith("conftest.py");
    for (Usage.Names names : Usage.of(context).scopes) {
      ScopeId id = names.scope().id();
      if (id.isClass() || (id.isModule() && gathers)) {
        continue;
      }
      for (Usage.Definition each : names.unread()) {
        if (each.target() instanceof Stmt.Alias alias
            && each.site() instanceof Stmt statement
            && !isDeliberate(alias, statement)
            && !loadsSubmodule(alias, Usage.of(context))
            && !isAttempt(context, names.scope(), statement)
            && !(id.isModule() && Elsewhere.imports(context, each.name()))) {
          UnusedRules.report(
              context,
              alias,
              "'" + alias.name().text() + "' is imported but never used",
              List.of(Removals.ofAlias(context.file(), statement, alias)));
        }
      }
    }
  }

  private static boolean isDeliberate(Stmt.Alias alias, Stmt statement) {
    return alias.name().text().equals("*")
        || (alias.asName() != null
            && (alias.asName().text().equals(alias.name().text())
                || alias.asName().text().equals("_")))
        || NameWalk.boundBy(alias).endsWith("__")
        || (statement instanceof Stmt.ImportFrom from
            && from.module() != null
            && from.module().text().equals("__future__"));
  }

  /** After {@code import a.b}, any name for the package reaches {@code b}. */
  private static boolean loadsSubmodule(Stmt.Alias alias, Usage usage) {
    String name = alias.name().text();
    return alias.asName() == null
        && name.contains(".")
        && usage.attributes.contains(name.substring(name.lastIndexOf('.') + 1));
  }

  private static boolean isAttempt(RuleContext context, Scope scope, Stmt statement) {
    return context
        .semantics()
        .flow()
        .expects(context.semantics().context(scope.id()), statement.start(), "ModuleNotFoundError");
  }
}
