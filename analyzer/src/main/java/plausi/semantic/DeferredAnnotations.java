package plausi.semantic;

import plausi.flow.Ancestry;
import plausi.flow.ScopeId;
import plausi.infer.Context;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;
import plausi.syntax.TypeParameter;

/** Tells the annotations, and other types, that Python does not evaluate where they stand. */
public final class DeferredAnnotations {
  /** Only a docstring and other such imports may come before an import from {@code __future__}. */
  private static final int MOST_OPENING_STATEMENTS = 12;

  private DeferredAnnotations() {}

  public static boolean isDeferred(Context context, int offset) {
    Node root =
        context.id().kind() == ScopeId.Kind.LAMBDA
            ? context.scope().tree()
            : context.scope().node();
    for (Node node : Ancestry.of(root, offset)) {
      Expr annotation =
          node instanceof Parameter parameter
              ? parameter.annotation()
              : node instanceof Stmt.FunctionDef function
                  ? function.returns()
                  : node instanceof Stmt.AnnotatedAssign assign ? assign.annotation() : null;
      if (node instanceof TypeParameter || node instanceof Stmt.TypeAlias) {
        return true;
      } else if (annotation != null && annotation.start() <= offset && offset < annotation.end()) {
        return (node instanceof Stmt.AnnotatedAssign && context.id().isFunction())
            || defersAll(context);
      }
    }
    return false;
  }

  private static boolean defersAll(Context context) {
    return context.inference().conditions.pythonVersion().minor() >= 14
        || context.inference().scope(context.id().module()).body().stream()
            .limit(MOST_OPENING_STATEMENTS)
            .anyMatch(
                statement ->
                    statement instanceof Stmt.ImportFrom from
                        && from.module() != null
                        && from.module().text().equals("__future__")
                        && from.names().stream()
                            .anyMatch(alias -> alias.name().text().equals("annotations")));
  }
}
