package plausi.rules.names;

import java.util.ArrayList;
import java.util.List;
import plausi.flow.Ancestry;
import plausi.flow.Scope;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** Recognises code that runs only after a {@code try} has shown that an import works. */
final class ImportProbes {
  private ImportProbes() {}

  /** Whether the import of a module, at an offset of a scope, stands behind such a probe. */
  static boolean precede(Semantics semantics, Scope scope, int offset, String module) {
    List<Stmt.Try> attempts = new ArrayList<>();
    for (Node around : Ancestry.of(scope.node(), offset)) {
      Nodes.forEachChild(
          around,
          child -> {
            if (child instanceof Stmt.Try attempt && attempt.start() < offset) {
              attempts.add(attempt);
            }
          });
      if (around instanceof Stmt.FunctionDef && !scope.id().isFunction()) {
        break;
      }
    }
    for (Stmt.Try attempt : attempts) {
      boolean onlyOnSuccess =
          Ancestry.covers(attempt.orElse(), offset)
              || (attempt.end() <= offset
                  && attempt.handlers().stream().allMatch(ImportProbes::mayLeave)
                  && names(attempt.body(), topLevel(module)));
      if (onlyOnSuccess
          && !attempt.body().isEmpty()
          && semantics
              .flow()
              .expects(
                  semantics.context(scope.id()),
                  attempt.body().get(0).start(),
                  "ModuleNotFoundError")) {
        return true;
      }
    }
    return false;
  }

  /** A closing call may well exit, or skip a test. */
  private static boolean mayLeave(Stmt.Handler handler) {
    Stmt last = handler.body().isEmpty() ? null : handler.body().get(handler.body().size() - 1);
    return last instanceof Stmt.Return
        || last instanceof Stmt.Raise
        || last instanceof Stmt.Break
        || last instanceof Stmt.Continue
        || (last instanceof Stmt.Expression line && line.value() instanceof Expr.Call);
  }

  /** Whether statements import a package, or hand its name to something that may. */
  private static boolean names(List<Stmt> body, String top) {
    List<String> named = new ArrayList<>();
    for (Stmt statement : body) {
      Nodes.walk(
          statement,
          node -> {
            if (node instanceof Stmt.Import plain) {
              plain.names().forEach(alias -> named.add(alias.name().text()));
            } else if (node instanceof Stmt.ImportFrom from && from.module() != null) {
              named.add(from.module().text());
            } else if (node instanceof Expr.Str text) {
              named.add(text.value());
            }
            return true;
          });
    }
    return named.stream().anyMatch(name -> topLevel(name).equals(top));
  }

  private static String topLevel(String module) {
    return module.split("\\.", 2)[0];
  }
}
