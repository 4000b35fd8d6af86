package plausi.infer.verdicts;

import java.util.ArrayList;
import java.util.List;
import plausi.infer.Context;
import plausi.infer.Descriptions;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Value;
import plausi.scope.Reach;
import plausi.scope.ScopeId;
import plausi.scope.Summary.Fact;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;

/** Tells code that allows for a missing name, or for another version of a library. */
final class Guards {

  private Guards() {}

  /** Whether code makes sure that an attribute exists, or leaves that to its environment. */
  static boolean excuseAttribute(Context context, Node use, String name, Value receiver) {
    Inference inference = context.inference();
    if (Excuses.isDeadOrExpected(context, use.start(), "AttributeError")
        || inference.reachability.isGuarded(
            context, use.start(), (scope, test) -> mentions(test, name))) {
      return true;
    }
    if (use instanceof Expr.Attribute read && StandIns.mayBePatched(context, read)) {
      return true;
    }
    boolean conditional =
        (!context.id().isModule()
                && context.outer().flow().reachAt(context.scope().node().start()).isConditional())
            || context.flow().reachAt(use.start()).isConditional()
            || !context.scope().decorators().isEmpty();
    boolean library = receiver.any(each -> isFromLibrary(inference, each));
    return (conditional && inference.index.has(Fact.PROBES, name))
        || (library && inference.reachability.dependsOnEnvironment(context, use.start()))
        || (library
            && (isFallback(context, use.start()) || isAfterFailedProbe(context, use.start())))
        || Annotating.isDeferred(context, use.start());
  }

  /** What runs because some attribute is missing is written for another version of its library. */
  private static boolean isAfterFailedProbe(Context context, int offset) {
    return context
        .inference()
        .reachability
        .isBehind(
            context,
            offset,
            (scope, step) ->
                step.kind() == Reach.Kind.FALSE
                    && step.expression() instanceof Expr.Call call
                    && Nodes.lastName(call.callee()).equals("hasattr"));
  }

  /** Whether code runs only after an exception, as what is written for older versions does. */
  static boolean isFallback(Context context, int offset) {
    return context
        .inference()
        .reachability
        .isBehind(
            context,
            offset,
            (scope, step) ->
                step.kind() == Reach.Kind.CAUGHT
                    && step.expression() != null
                    && scope
                        .scope()
                        .tree()
                        .textOf(step.expression())
                        .matches("(?s).*(Import|ModuleNotFound|Attribute|Name|Type)Error.*"));
  }

  static boolean isFromLibrary(Inference inference, Possibility value) {
    ScopeId definition = Descriptions.definition(value);
    return definition == null
        || !inference.imports.inProject(definition)
        || (definition.isClass()
            && inference.classes.order(new ClassRef(definition)).stream()
                .anyMatch(
                    each ->
                        !inference.imports.inProject(each.scope())
                            && !each.name().equals("object")));
  }

  private static boolean mentions(Expr test, String name) {
    List<Node> found = new ArrayList<>(0);
    Nodes.walk(
        test,
        node -> !(node instanceof Expr.Str text && text.value().equals(name) && found.add(node)));
    return !found.isEmpty();
  }
}
