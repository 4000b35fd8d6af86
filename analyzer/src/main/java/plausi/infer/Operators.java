package plausi.infer;

import java.util.List;
import java.util.Objects;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.TypeForm;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Operator;

/** The results of arithmetic and comparison. */
public final class Operators {
  private static final List<String> NUMBERS = List.of("bool", "int", "float", "complex");

  private final Inference inference;

  private final Query<Operation, Value> results;

  private record Operation(Possibility left, Operator operator) {}

  Operators(Inference inference) {
    this.inference = inference;
    results =
        inference.query(
            key -> apply(key.left, key.operator, Value.UNKNOWN, 0).concrete(), Value.UNKNOWN);
  }

  Value binary(Context context, Expr.Binary binary) {
    if (binary.operator() == Operator.BIT_OR
        && !(binary.right() instanceof Expr.Call)
        && context.valueOf(binary.right()).any(Annotations::isTypeOrNone)) {
      return Value.of(new TypeForm(inference.annotations.unresolved(context, binary)));
    }
    return binary(context, binary.left(), binary.operator(), binary.right());
  }

  Value binary(Context context, Expr leftOperand, Operator operator, Expr rightOperand) {
    Value left = context.valueOf(leftOperand);
    if (left.possibilities().isEmpty()) {
      return left.unknown();
    } else if (operator == Operator.MODULO && left.all(Operators::isText)) {
      return left.map(each -> Builtins.scalar(((Literal) each).type()));
    }
    if (left.all(each -> each instanceof Instance instance && !instance.type().scope().inStub())) {
      // The other operand may take over, so the result is never certain, and not worth working out
      // for each.
      return left.map(each -> results.get(new Operation(each, operator)));
    }
    Value right = context.valueOf(rightOperand);
    return left.map(each -> apply(each, operator, right, context.frame().depth()));
  }

  private Value apply(Possibility left, Operator operator, Value right, int depth) {
    if (left instanceof Literal literal) {
      // An unknown operand may take over, through its reflected method.
      Value likely = isText(left) && right.isOpen() ? Builtins.scalar(literal.type()) : Value.NEVER;
      return right
          .map(
              other ->
                  other instanceof Literal second
                      ? ofScalars(literal, operator, second)
                      : Value.UNKNOWN)
          .or(likely);
    }
    ClassRef type = inference.builtins.classOf(left);
    if (inference.builtins.is(type, "list") || inference.builtins.is(type, "tuple")) {
      String name = Objects.requireNonNull(type).name();
      Value elements = inference.elements.element(Value.of(left), false);
      return right
          .map(
              other -> {
                if (operator == Operator.ADD && type.equals(inference.builtins.classOf(other))) {
                  return inference.builtins.instance(
                      name, elements.or(inference.elements.element(Value.of(other), false)));
                }
                return other instanceof Literal
                    ? inference.builtins.instance(name, elements)
                    : Value.UNKNOWN;
              })
          .or(right.isOpen() ? inference.builtins.instance(name, elements.opened()) : Value.NEVER);
    }
    if (!(left instanceof Instance instance)) {
      return Value.UNKNOWN;
    }
    Value result =
        inference.calls.method(
            Value.of(left), "__" + operator.methodStem() + "__", Arguments.of(depth, right));
    boolean ownKind =
        right.isCertain()
            && right.all(
                other ->
                    other instanceof Literal
                        || instance.type().equals(inference.builtins.classOf(other)));
    return ownKind ? result : result.opened();
  }

  private static Value ofScalars(Literal left, Operator operator, Literal right) {
    int rank = Math.max(NUMBERS.indexOf(left.type()), NUMBERS.indexOf(right.type()));
    if (isText(left) || isText(right)) {
      return Builtins.scalar(isText(left) ? left.type() : right.type());
    }
    Value result =
        Builtins.scalar(NUMBERS.get(Math.max(rank, operator == Operator.DIVIDE ? 2 : 1)));
    return operator == Operator.POWER ? result.or(Builtins.scalar("float")) : result;
  }

  private static boolean isText(Possibility value) {
    return value instanceof Literal literal
        && (literal.type().equals("str") || literal.type().equals("bytes"));
  }

  Value unary(Context context, Expr.Unary unary) {
    if (unary.operator() == Operator.NOT) {
      return Builtins.scalar("bool");
    }
    return context
        .valueOf(unary.operand())
        .map(
            operand -> {
              if (operand instanceof Literal literal) {
                boolean negative =
                    unary.operator() == Operator.NEGATE && literal.value() instanceof Long;
                return Value.of(
                    negative
                        ? new Literal("int", -(Long) Objects.requireNonNull(literal.value()))
                        : Literal.any(literal.type().equals("bool") ? "int" : literal.type()));
              }
              return inference.calls.method(
                  Value.of(operand),
                  "__" + unary.operator().methodStem() + "__",
                  Arguments.of(context.frame().depth()));
            });
  }

  /** Arrays and query builders answer comparisons with objects of their own. */
  Value compare(Context context, Expr.Compare compare) {
    boolean plain =
        switch (compare.operators().get(0)) {
          case IS, IS_NOT, IN, NOT_IN -> true;
          default -> false;
        };
    if (plain) {
      return Builtins.scalar("bool");
    }
    Value operands =
        context.valueOf(compare.operands().get(0)).or(context.valueOf(compare.operands().get(1)));
    return operands.map(each -> each instanceof Literal ? Builtins.scalar("bool") : Value.UNKNOWN);
  }
}
