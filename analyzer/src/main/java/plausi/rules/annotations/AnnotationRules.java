package plausi.rules.annotations;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.infer.Context;
import plausi.rules.Rule;
import plausi.syntax.Expr;
import plausi.syntax.Stmt;

/** The rules about values that contradict their annotations. */
public final class AnnotationRules {
  public static final List<Rule> ALL =
      List.of(
          new ArgType(),
          new ReturnValue(),
          new Assignment(),
          new MissingReturn(),
          new TypedDictItem());

  private AnnotationRules() {}

  /** An annotation as it is written, on one line. */
  static String text(Scope scope, Expr annotation) {
    String written =
        annotation instanceof Expr.Str quoted ? quoted.value() : scope.tree().textOf(annotation);
    return "'" + written.strip().replaceAll("\\s+", " ") + "'";
  }

  /** The result's annotation, if the scope is a function whose returns must match it. */
  static @Nullable Expr declaredResult(Context code) {
    return code.scope().node() instanceof Stmt.FunctionDef function
            && function.returns() != null
            && !code.id().inStub()
            && !code.scope().declarations().isGenerator()
            && !code.scope().declarations().isBroken()
        ? function.returns()
        : null;
  }
}
