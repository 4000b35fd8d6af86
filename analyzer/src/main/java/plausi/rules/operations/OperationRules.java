package plausi.rules.operations;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Value;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.semantic.Assumptions;
import plausi.semantic.Crash;
import plausi.semantic.Operands;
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
          new ReadOnly(),
          new Unhashable(),
          new NotAwaitable(),
          new NotAClass());

  /** Before Python 3.11 the exception is an AttributeError. */
  static final Crash BAD_MANAGER = Crash.of("TypeError", "AttributeError");

  private OperationRules() {}

  /** Reports an operation, unless its operands may not be what they seem. */
  static void reportTypeError(RuleContext context, Node subject, String message, List<Fix> fixes) {
    if (!Assumptions.affects(context.code(), subject)) {
      context.report(subject.range(), message, List.of(), fixes);
    }
  }

  /** An operand's certain value; null if it has none, or is None, which has a rule of its own. */
  static @Nullable Value operand(RuleContext context, Expr expression) {
    Value value = Operands.certain(context.code(), expression);
    return value == null || value.only() instanceof None ? null : value;
  }
}
