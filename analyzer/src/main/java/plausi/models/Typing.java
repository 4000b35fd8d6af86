package plausi.models;

import java.util.List;
import java.util.Objects;
import plausi.infer.Arguments;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility.Placeholder;
import plausi.infer.values.Possibility.TypeForm;
import plausi.infer.values.Value;
import plausi.syntax.Argument;
import plausi.syntax.Expr;

/** The functions of {@code typing} that make or assert types. */
final class Typing implements Model {
  private final Inference inference;

  Typing(Inference inference) {
    this.inference = inference;
  }

  @Override
  public List<String> names() {
    return List.of(
        "typing.TypeVar",
        "typing.ParamSpec",
        "typing.TypeVarTuple",
        "typing.cast",
        "typing.NewType");
  }

  @Override
  public Value call(String name, Value captured, Arguments arguments) {
    if (name.equals("typing.cast")) {
      return cast(arguments);
    } else if (name.equals("typing.NewType")) {
      return Value.of(new TypeForm(inference.narrowing.instancesOf(arguments.at(1))));
    }
    String variable = arguments.at(0).onlyString();
    return variable == null
        ? Value.UNKNOWN
        : Value.of(new TypeForm(Value.of(new Placeholder(variable, boundOf(arguments)))));
  }

  /** What a type variable may stand for; no value if it may be anything. */
  private Value boundOf(Arguments arguments) {
    Context context = arguments.context();
    Expr.Call call = arguments.call();
    Value bound = Value.NEVER;
    for (Argument argument :
        context == null || call == null || !context.id().inStub()
            ? List.<Argument>of()
            : call.arguments().subList(1, call.arguments().size())) {
      if (argument.keyword() == null || argument.keyword().text().equals("bound")) {
        bound =
            bound.or(
                inference.generics.erase(
                    inference.annotations.unresolved(
                        Objects.requireNonNull(context), argument.value())));
      }
    }
    return bound;
  }

  /** A cast changes nothing at run time, and is written where the types are not what they seem. */
  private Value cast(Arguments arguments) {
    Value value = arguments.at(1);
    Context context = arguments.context();
    Expr.Call call = arguments.call();
    if (context == null
        || call == null
        || arguments.count() != 2
        || (!value.possibilities().isEmpty() && value.all(Origins::isDefinition))) {
      return value;
    }
    return inference
        .generics
        .erase(inference.annotations.unresolved(context, call.arguments().get(0).value()))
        .or(value.unknown());
  }
}
