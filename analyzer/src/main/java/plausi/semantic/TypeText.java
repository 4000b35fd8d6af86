package plausi.semantic;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.infer.Generics;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bag;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Descriptor;
import plausi.infer.values.Possibility.Entries;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Intrinsic;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Possibility.OneOf;
import plausi.infer.values.Possibility.Placeholder;
import plausi.infer.values.Possibility.Super;
import plausi.infer.values.Possibility.TypeForm;
import plausi.infer.values.Value;

/** Writes values as Python annotations, such as {@code dict[str, list[int]] | None}. */
public final class TypeText {
  private static final int DEEPEST = 3;
  private static final int LONGEST_TUPLE = 6;

  /** The names under which programs know the classes that the stubs spell otherwise. */
  private static final Map<String, String> ABSTRACT_NAMES =
      Map.of(
          "GeneratorType", "Generator",
          "AsyncGeneratorType", "AsyncGenerator",
          "CoroutineType", "Coroutine");

  private final Inference inference;
  private final BiFunction<String, String, String> spelling;
  private final int deepest;

  /** Writes each class by its name within its module. */
  public TypeText(Semantics semantics) {
    this(semantics, (module, name) -> name);
  }

  /** {@code spelling} is given the module and the name of each class, and may note an import. */
  public TypeText(Semantics semantics, BiFunction<String, String, String> spelling) {
    this(semantics.inference, spelling, DEEPEST);
  }

  private TypeText(Inference inference, BiFunction<String, String, String> spelling, int deepest) {
    this.inference = inference;
    this.spelling = spelling;
    this.deepest = deepest;
  }

  /** A writer that nests brackets no deeper than this. */
  public TypeText toDepth(int depth) {
    return new TypeText(inference, spelling, depth);
  }

  /** All that a value may be, with {@code Any} for what is not known; null if nothing is. */
  public @Nullable String of(Value value) {
    return isUnknown(value) ? null : union(value, 0, true);
  }

  /** Only what a value is known to be sometimes; null if that is nothing, or just None. */
  public @Nullable String known(Value value) {
    return isUnknown(value) || (value.isOpen() && value.withoutNone().possibilities().isEmpty())
        ? null
        : union(value, 0, false);
  }

  private static boolean isUnknown(Value value) {
    return value.all(TypeText::isNameless);
  }

  private static boolean isNameless(Possibility value) {
    return value instanceof Placeholder
        || value instanceof Super
        || value instanceof TypeForm
        || (value instanceof Intrinsic intrinsic && !intrinsic.name().equals(Generics.CALLABLE));
  }

  private String union(Value value, int depth, boolean admitsUnknown) {
    Set<String> parts = new LinkedHashSet<>();
    for (Possibility each : value.withoutNone().possibilities()) {
      if (!isNameless(each)) {
        parts.add(one(each, depth));
      }
    }
    // An empty list beside a list of something adds nothing; nor does an int beside a float.
    List.copyOf(parts).stream()
        .filter(part -> part.indexOf('[') > 0)
        .forEach(part -> parts.remove(part.substring(0, part.indexOf('['))));
    if (parts.contains("float")) {
      parts.remove("int");
    }
    boolean none = value.any(None.class::isInstance);
    boolean partial = value.any(TypeText::isNameless) || (value.isOpen() && !isOpenByNature(value));
    if (parts.isEmpty() ? partial || !none : partial && admitsUnknown) {
      parts.add(any());
    }
    if (none) {
      parts.add("None");
    }
    return String.join(" | ", parts);
  }

  /** Inference leaves an interface open, though its name covers all that it may be. */
  private boolean isOpenByNature(Value value) {
    return value.any(
        each ->
            each instanceof Intrinsic
                || (each instanceof Instance instance
                    && !instance.exact()
                    && inference.classes.isInterface(instance.type())));
  }

  private String one(Possibility value, int depth) {
    if (value instanceof Literal literal) {
      return spelling.apply("builtins", literal.type());
    } else if (value instanceof OneOf allowed) {
      return union(Value.union(allowed.literals().stream().map(Value::of).toList()), depth, false);
    } else if (value instanceof ClassObject type) {
      return spelling.apply("builtins", "type") + "[" + name(type.type()) + "]";
    } else if (value instanceof ModuleObject) {
      return spelling.apply("types", "ModuleType");
    } else if (value instanceof Items tuple
        && tuple.tuple()
        && !tuple.items().isEmpty()
        && tuple.items().size() <= LONGEST_TUPLE) {
      return applied(spelling.apply("builtins", "tuple"), tuple.items(), "", depth);
    } else if (value instanceof Descriptor descriptor
        && descriptor.kind().name().endsWith("PROPERTY")) {
      return spelling.apply("builtins", "property");
    }
    boolean object =
        value instanceof Instance
            || value instanceof Items
            || value instanceof Entries
            || value instanceof Bag;
    if (!object) {
      return spelling.apply("collections.abc", "Callable");
    }
    Instance instance = inference.builtins.asInstance(value);
    return instance == null ? any() : instance(instance, depth);
  }

  private String instance(Instance instance, int depth) {
    ClassRef type = instance.type();
    String rest = inference.builtins.is(type, "tuple") ? ", ..." : "";
    return applied(name(type), instance.arguments(), rest, depth);
  }

  private String applied(String name, List<Value> arguments, String rest, int depth) {
    if (depth >= deepest || arguments.stream().allMatch(TypeText::isUnknown)) {
      return name;
    }
    return arguments.stream()
        .map(argument -> union(argument, depth + 1, false))
        .collect(Collectors.joining(", ", name + "[", rest + "]"));
  }

  private String name(ClassRef type) {
    if (type.generated() != null) {
      return spelling.apply("", type.name());
    } else if (ABSTRACT_NAMES.containsKey(type.name())
        && inference.builtins.isIn(type.scope(), "types")) {
      return spelling.apply("collections.abc", ABSTRACT_NAMES.get(type.name()));
    }
    ScopeId scope = type.scope();
    return spelling.apply(
        inference.imports.moduleOf(scope.file()).name(),
        scope.parent().isFunction() ? scope.name() : scope.qualifiedName());
  }

  private String any() {
    return spelling.apply("typing", "Any");
  }
}
