package plausi.paths;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import plausi.flow.Ancestry;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.Source;
import plausi.infer.Context;
import plausi.syntax.Expr;
import plausi.syntax.Stmt;

/** Finds calls of a local function that come before a variable which it reads is bound. */
final class EarlyCalls {
  private EarlyCalls() {}

  static List<PathFault> find(Context context) {
    if (context.scope().children().isEmpty()) {
      return List.of();
    }
    List<PathFault> found = new ArrayList<>();
    for (Expr.Call call : context.flow().calls()) {
      if (call.callee() instanceof Expr.Name
          && context.flow().versionAt(call.callee()) instanceof Binding binding
          && binding.source() instanceof Source.Defined defined
          && defined.definition() instanceof Stmt.FunctionDef function
          && !function.async()) {
        Context inner =
            context.inference().blindContext(context.scope().declarations().childAt(function));
        if (EnteredCalls.runsAsWritten(context.inference(), inner.scope())) {
          firstFault(context, call, inner).ifPresent(found::add);
        }
      }
    }
    return found;
  }

  private static Optional<PathFault> firstFault(Context context, Expr.Call call, Context inner) {
    List<Expr.Name> reads = new ArrayList<>();
    inner
        .scope()
        .declarations()
        .forEachNode(
            node -> {
              if (node instanceof Expr.Name name
                  && isBoundLater(context, call, name.id())
                  && isAlwaysRead(inner, name)) {
                reads.add(name);
              }
            });
    return reads.stream()
        .findFirst()
        .map(
            read ->
                new PathFault(
                    Lack.UNBOUND,
                    Grounds.WRITTEN,
                    call.callee(),
                    "'" + read.id() + "'",
                    "when " + Suspicions.name(call) + " reads it; it is bound only after this call",
                    "",
                    "NameError",
                    true,
                    true,
                    List.of(
                        Waypoint.at(context.scope(), call, "this call comes first"),
                        Waypoint.at(inner.scope(), read, "it is read here"))));
  }

  private static boolean isBoundLater(Context context, Expr.Call call, String name) {
    Flow.Variable variable = context.flow().local(name);
    return variable != null
        && !variable.bindings().isEmpty()
        && variable.bindings().stream()
            .allMatch(each -> UnsetAttributes.runsBefore(context.scope(), call, each.target()))
        && !context.inference().variables.isSharedWithOtherScopes(context, name)
        && Ancestry.of(context.scope().node(), call.start()).stream()
            .noneMatch(Expr.Comprehension.class::isInstance);
  }

  private static boolean isAlwaysRead(Context inner, Expr.Name name) {
    return inner.flow().local(name.id()) == null
        && !inner.flow().bindsInComprehension(name.id())
        && !inner.scope().declarations().globals().contains(name.id())
        && !inner.flow().reachAt(name.start()).isConditional()
        && Ancestry.of(inner.scope().node(), name.start()).stream()
            .noneMatch(
                node -> node instanceof Expr.Comprehension || node instanceof Stmt.AnnotatedAssign)
        && !inner.inference().handlers.expects(inner, name.start(), "NameError");
  }
}
