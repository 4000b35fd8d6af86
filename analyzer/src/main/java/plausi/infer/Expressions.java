package plausi.infer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.Version;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Value;
import plausi.syntax.Expr;
import plausi.syntax.Operator;

/** Sends each kind of expression to the part of inference that understands it. */
public final class Expressions {
  private final Inference inference;

  Expressions(Inference inference) {
    this.inference = inference;
  }

  Value evaluate(Context context, Expr expression) {
    if (expression instanceof Expr.Name name) {
      return inference.variables.read(context, name);
    } else if (expression instanceof Expr.Attribute attribute) {
      return attribute(context, attribute);
    } else if (expression instanceof Expr.Call call) {
      Value callee = context.valueOf(call.callee());
      return callee.possibilities().isEmpty()
          ? callee.unknown()
          : inference.calls.call(callee, Arguments.of(context, call));
    } else if (expression instanceof Expr.Subscript subscript) {
      return inference.elements.subscript(context, subscript);
    } else if (expression instanceof Expr.Binary binary) {
      return inference.operators.binary(context, binary);
    } else if (expression instanceof Expr.Logical logical) {
      return logical(context, logical);
    } else if (expression instanceof Expr.Conditional choice) {
      return switch (inference.conditions.truth(context, choice.test())) {
        case TRUE -> context.valueOf(choice.body());
        case FALSE -> context.valueOf(choice.orElse());
        default -> context.valueOf(choice.body()).or(context.valueOf(choice.orElse()));
      };
    } else if (expression instanceof Expr.Lambda lambda) {
      return Value.of(new Def(context.scope().declarations().childAt(lambda), context.asClosure()))
          .symbolicIf(Decorators.isBlind(context));
    } else if (expression instanceof Expr.Await await) {
      return inference.elements.awaited(context.valueOf(await.value()));
    } else if (expression instanceof Expr.Walrus walrus) {
      return inference.containers.loosen(context.valueOf(walrus.value()));
    } else if (expression instanceof Expr.Unary unary) {
      return inference.operators.unary(context, unary);
    } else if (expression instanceof Expr.Compare compare) {
      return inference.operators.compare(context, compare);
    }
    Value literal = literal(expression);
    return literal != null ? literal : inference.containers.display(context, expression);
  }

  static @Nullable Value literal(Expr expression) {
    if (expression instanceof Expr.Str text) {
      return Value.of(text.bytes() ? Literal.any("bytes") : new Literal("str", text.value()));
    } else if (expression instanceof Expr.FString text) {
      return text.template() ? Value.UNKNOWN : Builtins.scalar("str");
    } else if (expression instanceof Expr.Num number) {
      return Value.of(
          new Literal(
              number.kind() == Expr.Num.Kind.INT
                  ? "int"
                  : number.kind() == Expr.Num.Kind.FLOAT ? "float" : "complex",
              number.value()));
    } else if (expression instanceof Expr.Constant constant) {
      return switch (constant.kind()) {
        case NONE -> Value.NONE;
        case ELLIPSIS -> Value.UNKNOWN;
        case TRUE, FALSE ->
            Value.of(new Literal("bool", constant.kind() == Expr.Constant.Kind.TRUE));
      };
    }
    return expression instanceof Expr.Broken ? Value.UNREADABLE : null;
  }

  private Value attribute(Context context, Expr.Attribute attribute) {
    if (attribute.name().isEmpty()) {
      return Value.UNREADABLE;
    }
    Value value =
        inference.attributes.get(
            context.valueOf(attribute.value()), context.id().mangle(attribute.name()));
    Version version = context.flow().versionAt(attribute);
    if (version == Version.State.ENTRY) {
      return value;
    }
    // Any call since a test may have changed the attribute, so a test never makes it certainly
    // None.
    Value narrowed = inference.variables.resolve(context, version, () -> value);
    boolean assigned =
        version.mayBe(Version.State.STORED)
            && !(attribute.value() instanceof Expr.Name owner
                && owner.id().equals(context.scope().selfName()));
    return narrowed.withoutNone().isNever()
        ? value.unknown()
        : assigned ? narrowed.opened() : narrowed;
  }

  private Value logical(Context context, Expr.Logical logical) {
    List<Expr> operands = logical.operands();
    Value value = context.valueOf(operands.get(operands.size() - 1));
    for (Expr operand : operands.subList(0, operands.size() - 1)) {
      Value earlier = context.valueOf(operand);
      value =
          value.or(
              logical.operator() == Operator.OR ? inference.narrowing.truthy(earlier) : earlier);
    }
    return value;
  }
}
