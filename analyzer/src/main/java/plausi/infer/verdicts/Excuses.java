package plausi.infer.verdicts;

import java.util.Locale;
import plausi.infer.Context;
import plausi.scope.Handlers;
import plausi.scope.Scope;
import plausi.scope.ScopeId;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

/**
 * The reasons for which a line that would raise is no bug. They search, so ask only about a likely
 * finding.
 */
public final class Excuses {
  private Excuses() {}

  /** Whether an operation that raises is never run, is meant to raise, or is for another Python. */
  public static boolean cover(Context context, int offset, String exception) {
    return isDeadOrExpected(context, offset, exception)
        || Annotating.isDeferred(context, offset)
        || isHandedToAssertion(context, exception)
        || context.inference().reachability.dependsOnEnvironment(context, offset);
  }

  /** Whether the code at an offset never runs, or expects the exception of this name. */
  public static boolean isDeadOrExpected(Context context, int offset, String exception) {
    return !context.inference().reachability.runs(context, offset)
        || Handlers.expects(context.scope(), offset, exception);
  }

  /** Tests wrap what should raise in a local function, and call that where it is expected to. */
  private static boolean isHandedToAssertion(Context context, String exception) {
    ScopeId id = context.id();
    if (!id.isFunction() || !id.parent().isFunction()) {
      return false;
    } else if (id.kind() == ScopeId.Kind.LAMBDA) {
      return id.parent().name().startsWith("test");
    }
    Scope outer = context.outer().scope();
    for (Expr.Call call : outer.flow().calls()) {
      boolean asserted =
          Nodes.lastName(call.callee()).toLowerCase(Locale.ROOT).contains("raises")
              && call.arguments().stream()
                  .anyMatch(argument -> Nodes.lastName(argument.value()).equals(id.name()));
      if (asserted
          || (Nodes.lastName(call.callee()).equals(id.name())
              && Handlers.expects(outer, call.start(), exception))) {
        return true;
      }
    }
    return false;
  }
}
