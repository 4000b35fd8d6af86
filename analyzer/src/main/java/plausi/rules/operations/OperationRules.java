package plausi.rules.operations;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Value;
import plausi.infer.verdicts.Excuses;
import plausi.infer.verdicts.Hearsay;
import plausi.infer.verdicts.Operands;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.syntax.Expr;
import plausi.syntax.Node;

/** The rules about operations that a value does not support. */
public final class OperationRules {
  public static final List<Rule> ALL =
      List.of(
          new NoneValue(),
          new FuncReturnsValue(),
          new UnsupportedOperator(),
          new Index(),
          new NotIterable(),
          new NotContextManager(),
          new NotException(),
          new ReadOnly());

  private OperationRules() {}

  /** Reports an operation that raises {@code TypeError}, unless the code has a reason for it. */
  static void reportTypeError(RuleContext context, Node subject, String message, List<Fix> fixes) {
    if (!Excuses.cover(context.code(), subject.start(), "TypeError")
        && !Hearsay.affects(context.code(), subject)) {
      context.report(subject.range(), message, List.of(), fixes);
    }
  }

  /** An operand's certain value; null if it has none, or is None, which has a rule of its own. */
  static @Nullable Value operand(RuleContext context, Expr expression) {
    Value value = Operands.certain(context.code(), expression);
    return value == null || value.only() instanceof None ? null : value;
  }
}
