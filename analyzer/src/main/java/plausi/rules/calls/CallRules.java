package plausi.rules.calls;

import java.util.List;
import plausi.infer.values.Mismatch;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.semantic.CallVerdict;
import plausi.syntax.Expr;
import plausi.text.Range;

/** The rules about calls that are refused. */
public final class CallRules {
  public static final List<Rule> ALL =
      List.of(
          new CallArg(),
          new CallFitsNone(),
          new NotCallable(),
          new CallbackArg(),
          new CallTarget(),
          new UnfitArgument());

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

  /** A mismatch in words, to follow the name of what is called. */
  static String problem(Mismatch mismatch) {
    String name = mismatch.names().isEmpty() ? "" : mismatch.names().get(0);
    return switch (mismatch.kind()) {
      case TOO_MANY ->
          " is given "
              + mismatch.surplus()
              + " positional argument"
              + (mismatch.surplus() == 1 ? "" : "s")
              + " too many";
      case MISSING ->
          " is missing argument"
              + (mismatch.names().size() == 1 ? " '" : "s '")
              + String.join("', '", mismatch.names())
              + "'";
      case UNKNOWN_KEYWORD -> " has no parameter '" + name + "'";
      case POSITIONAL_ONLY -> " takes '" + name + "' by position only";
      case REPEATED -> " is given '" + name + "' twice";
    };
  }
}
