package plausi.models;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.infer.Arguments;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.CallShape;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.Bag;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Entries;
import plausi.infer.values.Possibility.Super;
import plausi.infer.values.Value;
import plausi.syntax.Expr;

/** The builtins whose results depend on the very objects that they are given. */
final class BuiltinFunctions implements Model {
  private final Inference inference;

  BuiltinFunctions(Inference inference) {
    this.inference = inference;
  }

  @Override
  public List<String> names() {
    return List.of(
        "builtins.super",
        "builtins.type",
        "builtins.getattr",
        "builtins.dict",
        "builtins.list",
        "builtins.tuple",
        "builtins.set",
        "builtins.sorted",
        "types.SimpleNamespace",
        "builtins.iter",
        "builtins.next",
        "builtins.sum",
        "builtins.object.__new__",
        "importlib.import_module");
  }

  @Override
  public @Nullable Value call(String name, Value captured, Arguments arguments) {
    return switch (name) {
      case "builtins.super" -> superOf(arguments);
      case "builtins.type" ->
          arguments.count() == 1 ? inference.generics.classesOf(arguments.at(0)) : Value.UNKNOWN;
      case "builtins.getattr" -> attribute(arguments.at(0), arguments.at(1).onlyString());
      case "types.SimpleNamespace" -> namespace(dictionary(arguments));
      case "importlib.import_module" -> imported(arguments);
      case "builtins.dict" -> dictionary(arguments);
      case "builtins.list", "builtins.sorted" ->
          inference.builtins.instance("list", elementOf(arguments));
      case "builtins.tuple", "builtins.set" ->
          inference.builtins.instance(name.substring("builtins.".length()), elementOf(arguments));
      case "builtins.iter" ->
          arguments.count() == 1
              ? inference.builtins.instance("typing.Iterator", elementOf(arguments)).opened()
              : null;
      case "builtins.next" ->
          inference
              .elements
              .element(arguments.at(0), false)
              .or(arguments.count() == 1 ? Value.NEVER : arguments.at(1));
      case "builtins.object.__new__" ->
          arguments
              .at(0)
              .replace(
                  each ->
                      each instanceof ClassObject type
                          ? inference.builtins.instance(type.type(), List.of(), type.exact())
                          : Value.UNKNOWN);
      // Whatever adds to zero may come out.
      default -> Value.UNKNOWN;
    };
  }

  /** Its values are open, since any of them may be assigned again. */
  private @Nullable Value namespace(@Nullable Value keywords) {
    ClassRef type = inference.builtins.type("types.SimpleNamespace");
    return type != null
            && keywords != null
            && keywords.only() instanceof Entries entries
            && !entries.keys().isEmpty()
        ? Value.of(
            new Bag(
                type,
                entries.keys(),
                entries.values().stream().map(value -> value.concrete().opened()).toList()))
        : null;
  }

  private Value elementOf(Arguments arguments) {
    return inference.containers.stored(inference.elements.element(arguments.at(0), false));
  }

  private Value attribute(Value receiver, @Nullable String name) {
    return name == null ? receiver.unknown() : inference.attributes.get(receiver, name).opened();
  }

  private @Nullable Value dictionary(Arguments arguments) {
    CallShape shape = arguments.shape();
    if (shape.positional() > 0 || shape.morePositional() || shape.moreKeywords()) {
      return null;
    }
    return Value.of(
        new Entries(
            shape.keywords(),
            shape.keywords().stream()
                .map(
                    key ->
                        inference.containers.stored(Objects.requireNonNull(arguments.keyword(key))))
                .toList()));
  }

  private Value superOf(Arguments arguments) {
    Context context = arguments.context();
    Value self = arguments.count() == 2 ? arguments.at(1) : Value.UNKNOWN;
    ClassRef after =
        arguments.count() == 2
                && arguments.at(0).only() instanceof ClassObject named
                && named.exact()
            ? named.type()
            : null;
    if (arguments.count() == 0 && context != null && context.scope().selfName() != null) {
      after = new ClassRef(context.id().parent());
      self = inference.variables.valueOf(context, context.flow().bindings().get(0));
    }
    ClassRef start = after;
    return start == null
        ? Value.UNKNOWN
        : self.map(each -> Value.of(new Super(start, each))).symbolicIf(self.isSymbolic());
  }

  private @Nullable Value imported(Arguments arguments) {
    Context context = arguments.context();
    Expr.Call call = arguments.call();
    return context == null || call == null || call.arguments().size() != 1
        ? null
        : inference.imports.named(context, call.arguments().get(0).value());
  }
}
