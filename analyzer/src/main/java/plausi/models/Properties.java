package plausi.models;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.infer.Arguments;
import plausi.infer.values.CallShape;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Descriptor;
import plausi.infer.values.Possibility.Intrinsic;
import plausi.infer.values.Value;

/** Properties, static methods and class methods. */
final class Properties implements Model {
  private static final String REPLACE_GETTER = "property.getter";
  private static final String ADD_SETTER = "property.setter";
  private static final String ADD_DELETER = "property.deleter";

  private static final Map<String, Descriptor.Kind> KINDS =
      Map.of(
          "builtins.property",
          Descriptor.Kind.PROPERTY,
          "abc.abstractproperty",
          Descriptor.Kind.PROPERTY,
          "enum.property",
          Descriptor.Kind.PROPERTY,
          "types.DynamicClassAttribute",
          Descriptor.Kind.PROPERTY,
          "functools.cached_property",
          Descriptor.Kind.CACHED_PROPERTY,
          "builtins.staticmethod",
          Descriptor.Kind.STATIC_METHOD,
          "abc.abstractstaticmethod",
          Descriptor.Kind.STATIC_METHOD,
          "builtins.classmethod",
          Descriptor.Kind.CLASS_METHOD,
          "abc.abstractclassmethod",
          Descriptor.Kind.CLASS_METHOD);

  @Override
  public List<String> names() {
    List<String> names = new ArrayList<>(KINDS.keySet());
    names.addAll(List.of(REPLACE_GETTER, ADD_SETTER, ADD_DELETER));
    return names;
  }

  @Override
  public Value call(String name, Value captured, Arguments arguments) {
    Descriptor.Kind kind = KINDS.get(name);
    if (kind == null) {
      return captured.map(
          each ->
              Value.of(
                  each instanceof Descriptor old && !name.equals(ADD_DELETER)
                      ? name.equals(ADD_SETTER)
                          ? new Descriptor(Descriptor.Kind.SETTABLE_PROPERTY, old.function())
                          : new Descriptor(old.kind(), arguments.at(0))
                      : each));
    }
    Value function =
        arguments.count() > 0
            ? arguments.at(0)
            : Objects.requireNonNullElse(arguments.keyword("fget"), Value.UNKNOWN);
    CallShape shape = arguments.shape();
    boolean settable =
        kind == Descriptor.Kind.PROPERTY
            && (shape.positional() > 1
                || shape.keywords().contains("fset")
                || shape.morePositional()
                || shape.moreKeywords());
    return Value.of(
            new Descriptor(
                settable ? Descriptor.Kind.SETTABLE_PROPERTY : kind, function.concrete()))
        .symbolicIf(function.isSymbolic());
  }

  @Override
  public @Nullable Value attribute(Possibility receiver, String name) {
    if (!(receiver instanceof Descriptor descriptor)) {
      return null;
    }
    return switch (name) {
      case "getter", "setter", "deleter" ->
          Value.of(new Intrinsic("property." + name, Value.of(descriptor)));
      case "fget", "__func__", "func" -> descriptor.function();
      default -> Value.UNKNOWN;
    };
  }
}
