package plausi.evidence;

import plausi.flow.Ancestry;
import plausi.flow.Binding;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.syntax.Expr;
import plausi.syntax.Stmt;

/** Tells the uses that no test or handler protects from a wrong value. */
final class DirectUses {
  private static final int MOST_CALLERS = 3;

  private DirectUses() {}

  /**
   * Whether a parameter is used whatever is passed for it, so that a caller who passes the wrong
   * thing crashes. A function with many callers is left out, since only a sample of them is read.
   */
  static boolean isOfParameter(Context context, Expr use) {
    if (!(use instanceof Expr.Name
            && context.flow().versionAt(use) instanceof Binding binding
            && binding.source() instanceof Source.Passed passed)
        || !context.scope().decorators().isEmpty()) {
      return false;
    }
    ScopeId function = context.id();
    int callers =
        context
            .inference()
            .index
            .scopes(
                Fact.CALLS,
                function.name().equals("__init__") ? function.parent().name() : function.name())
            .size();
    return (callers > 0 || passed.parameter().defaultValue() != null)
        && callers <= MOST_CALLERS
        && context.inference().hierarchy.isFinal(function)
        && isUnconditional(context, use);
  }

  /** Whether a use is reached whenever its scope runs, and no handler surrounds it. */
  static boolean isUnconditional(Context context, Expr use) {
    return !context.flow().reachAt(use.start()).isConditional() && !isInTry(context, use);
  }

  static boolean isInTry(Context context, Expr use) {
    return Ancestry.of(context.scope().node(), use.start()).stream()
        .anyMatch(node -> node instanceof Stmt.Try attempt && !attempt.handlers().isEmpty());
  }
}
