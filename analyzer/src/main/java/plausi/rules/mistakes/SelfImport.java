package plausi.rules.mistakes;

import java.nio.file.Path;
import java.util.List;
import plausi.config.Severity;
import plausi.project.Resolution;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Crash;
import plausi.semantic.Semantics;
import plausi.syntax.Identifier;
import plausi.syntax.Node;
import plausi.syntax.Stmt;

/** Reports modules that import themselves. */
final class SelfImport extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "self-import",
          Severity.WARNING,
          "A module that imports itself",
          """
          The import finds this very file, half run. Usually the file has the name of the module that
          was meant, and must be renamed. Packages, and imports inside functions or under a condition,
          are left alone.
          """,
          """
          # file: shapes.py
          import shapes

          print(shapes)
          """,
          """
          # file: shapes.py
          import math

          print(math)
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.of("ImportError").on(Crash.Basis.PROJECT);
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Stmt.Import.class, Stmt.ImportFrom.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Path file = context.path();
    String own = String.valueOf(file.getFileName());
    if (!context.code().id().isModule()) {
      return;
    } else if (node instanceof Stmt.Import statement) {
      // A module that imports itself by its package's path knows where it is.
      statement.names().stream()
          .filter(alias -> !alias.name().text().contains("."))
          .forEach(alias -> check(0, alias.name(), own, context));
    } else if (node instanceof Stmt.ImportFrom statement && statement.module() != null) {
      check(statement.level(), statement.module(), own, context);
    }
  }

  private static void check(int level, Identifier module, String own, RuleContext context) {
    Path file = context.path();
    if ((module.text() + ".py").endsWith(own)
        && isItself(context.semantics(), file, level, module.text())
        && !context.code().flow().reachAt(module.start()).isConditional()) {
      context.report(
          module.range(),
          "'" + module.text() + "' is this very file; if another module is meant, rename the file");
    }
  }

  /** For a top-level name the resolver finds the module that was meant, so names are compared. */
  private static boolean isItself(Semantics semantics, Path file, int level, String name) {
    return level == 0
        ? semantics.modules().moduleOf(file).name().equals(name)
        : semantics.modules().resolve(file, level, name) instanceof Resolution.Found found
            && file.equals(found.fileToRead());
  }
}
