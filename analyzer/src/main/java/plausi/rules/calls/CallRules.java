package plausi.rules.calls;

import java.util.List;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.semantic.CallVerdict;
import plausi.syntax.Expr;
import plausi.text.Range;

/** The rules about calls that are refused. */
public final class CallRules {
  public static final List<Rule> ALL =
      List.of(new CallArg(), new CallFitsNone(), new NotCallable());

  private CallRules() {}

  /** The verdict on a call, shared between the rules. */
  static CallVerdict verdict(Expr.Call call, RuleContext context) {
    return context.shared(CallVerdict.class, () -> CallVerdict.of(context.code(), call));
  }

  /** The name of the callee, or all of it where it has none. */
  static Range calleeRange(Expr.Call call) {
    return call.callee() instanceof Expr.Attribute method
        ? method.nameRange()
        : call.callee().range();
  }
}
