package plausi.infer.verdicts;

import plausi.infer.Context;
import plausi.scope.Ancestry;
import plausi.scope.Flow;
import plausi.scope.ScopeId;
import plausi.scope.Source;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;
import plausi.syntax.TypeParameter;

/** Tells the annotations, and other types, that Python does not evaluate where they stand. */
public final class Annotating {
  private Annotating() {}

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
    Flow.Variable feature =
        context.inference().scope(context.id().module()).flow().local("annotations");
    return context.inference().conditions.pythonVersion().minor() >= 14
        || (feature != null
            && feature.bindings().stream()
                .anyMatch(
                    binding ->
                        binding.source() instanceof Source.Imported imported
                            && imported.from() != null
                            && imported.from().module() != null
                            && imported.from().module().text().equals("__future__")));
  }
}
