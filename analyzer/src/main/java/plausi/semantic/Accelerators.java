package plausi.semantic;

import plausi.flow.NodeSearch;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Value;
import plausi.syntax.Expr;

/**
 * Tells a function of the project that a faster one may replace. That takes the same calls, and
 * without it the project's own runs.
 */
final class Accelerators {
  private Accelerators() {}

  /**
   * Whether all that is known of a callee is a module's own function, and no test chooses this call
   * for another.
   */
  static boolean isOnlyAlternative(Context context, Expr callee, Value value) {
    Inference inference = context.inference();
    boolean global =
        callee instanceof Expr.Attribute member
            ? context.valueOf(member.value()).only() instanceof ModuleObject
            : callee instanceof Expr.Name name
                && context.flow().local(name.id()) == null
                && context
                    .id()
                    .module()
                    .equals(inference.variables.ownerOfFree(context, name.id()));
    return global
        && !value.isObserved()
        && !value.possibilities().isEmpty()
        && value.all(
            each ->
                each instanceof Def function
                    && function.scope().parent().isModule()
                    && inference.imports.inProject(function.scope())
                    && !inference.scope(function.scope()).isPlaceholder())
        && !inference.reachability.isGuarded(
            context, callee.start(), Accelerators::readsModuleData);
  }

  private static boolean readsModuleData(Context context, Expr test) {
    return NodeSearch.any(
        test,
        node ->
            node instanceof Expr.Name name
                && (context.id().isModule() || context.flow().local(name.id()) == null)
                && context
                    .valueOf(name)
                    .any(
                        each ->
                            each instanceof None
                                || (each instanceof Literal literal
                                    && !literal.type().equals("int"))));
  }
}
