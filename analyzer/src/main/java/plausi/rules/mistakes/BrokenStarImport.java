package plausi.rules.mistakes;

import java.nio.file.Path;
import java.util.List;
import plausi.config.Severity;
import plausi.project.Origin;
import plausi.project.Resolution;
import plausi.rules.Finding;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Crash;
import plausi.semantic.MissingExports;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.Location;

/** Reports star imports of modules that list what they lack. */
final class BrokenStarImport extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "broken-star-import",
          Severity.ERROR,
          "`import *` from a module whose `__all__` names what does not exist",
          """
          The import raises `AttributeError`. Correct the module's `__all__`, where the entry is
          reported as `undefined-export`.
          """,
          """
          from shapes import *
          # file: shapes.py
          __all__ = ["area", "volume"]
          area = 1
          """,
          """
          from shapes import *
          # file: shapes.py
          __all__ = ["area"]
          area = 1
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.of("AttributeError");
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Stmt.ImportFrom.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Stmt.ImportFrom statement = (Stmt.ImportFrom) node;
    Semantics semantics = context.semantics();
    if (statement.names().size() != 1
        || !statement.names().get(0).name().text().equals("*")
        || !(semantics.modules().resolve(context.path(), statement)
            instanceof Resolution.Found module)
        || module.origin() != Origin.PROJECT) {
      return;
    }
    Path file = module.fileToRead();
    List<Expr.Str> missing = file == null ? List.of() : MissingExports.of(semantics, file);
    if (file != null && !missing.isEmpty()) {
      context.report(
          statement.names().get(0).range(),
          "module '"
              + module.name()
              + "' lists '"
              + missing.get(0).value()
              + "' in __all__, but does not define it",
          List.of(
              new Finding.Related(new Location(file, missing.get(0).range()), "it is listed here")),
          List.of());
    }
  }
}
