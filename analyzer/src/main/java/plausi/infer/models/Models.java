package plausi.infer.models;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.infer.Arguments;
import plausi.infer.Inference;
import plausi.infer.values.CallShape;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Descriptor;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Intrinsic;
import plausi.infer.values.Possibility.Overloads;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Signature;
import plausi.infer.values.Signature.Slot;
import plausi.infer.values.Value;
import plausi.scope.Flow;
import plausi.scope.ScopeId;
import plausi.scope.Source;
import plausi.syntax.Parameter;

/** Finds the model, if there is one, for a call, an attribute or a class. */
public final class Models {
  public final Dataclasses dataclasses;
  private final Inference inference;
  private final NamedTuples namedTuples;
  private final Map<String, Model> byName = new HashMap<>();
  private final Set<String> lastNames = new HashSet<>();

  public Models(Inference inference) {
    this.inference = inference;
    dataclasses = new Dataclasses(inference);
    namedTuples = new NamedTuples(inference);
    for (Model model :
        List.of(
            new BuiltinFunctions(inference),
            new Properties(),
            new Functools(),
            new Patches(),
            new Typing(inference),
            new Argparse(inference),
            namedTuples)) {
      for (String name : model.names()) {
        byName.put(name, model);
        lastNames.add(name.substring(name.lastIndexOf('.') + 1));
      }
    }
  }

  /** Null unless a model knows the callee. */
  public @Nullable Value call(Possibility callee, Arguments arguments) {
    if (callee instanceof Intrinsic intrinsic) {
      Model model = byName.get(intrinsic.name());
      Value result =
          model == null ? null : model.call(intrinsic.name(), intrinsic.captured(), arguments);
      return result == null ? Value.UNKNOWN : result;
    }
    ScopeId scope =
        callee instanceof Def function
            ? function.scope()
            : callee instanceof Overloads overloads
                ? overloads.forms().get(0)
                : callee instanceof ClassObject type && type.type().generated() == null
                    ? type.type().scope()
                    : null;
    if (scope == null || !scope.inStub() || !lastNames.contains(scope.name())) {
      return null;
    }
    String name =
        inference.imports.moduleOf(scope.file()).name().replace("typing_extensions", "typing")
            + "."
            + scope.qualifiedName();
    Model model = byName.get(name);
    return model == null ? null : model.call(name, Value.NEVER, arguments);
  }

  /** Null unless a model knows the attribute. */
  public @Nullable Value attribute(Possibility receiver, String name) {
    if (receiver instanceof Descriptor descriptor) {
      return Properties.attribute(descriptor, name);
    } else if (receiver instanceof Wrapper wrapper) {
      return Functools.attribute(wrapper, name);
    }
    return receiver instanceof Instance instance && name.equals("value") && isEnum(instance.type())
        ? Value.UNKNOWN
        : null;
  }

  /** What a class's machinery turns one of its body's values into; null if it leaves it alone. */
  public @Nullable Value memberOf(ClassRef owner, String name, Value written) {
    if ((name.startsWith("_") && name.endsWith("_"))
        || name.contains("__")
        || written.any(
            each ->
                each instanceof Def
                    || each instanceof Descriptor
                    || each instanceof Wrapper
                    || each instanceof Overloads)
        || !isEnum(owner)) {
      return null;
    }
    Flow.Variable variable = inference.scope(owner.scope()).flow().local(name);
    if (variable == null || variable.bindings().isEmpty()) {
      return null;
    }
    boolean assigned =
        variable.bindings().stream()
            .allMatch(binding -> binding.source() instanceof Source.Assigned);
    return assigned
            && (owner.scope().inStub() || written.isCertain())
            && !written.any(ClassObject.class::isInstance)
        ? Value.of(new Instance(owner, true))
        : Value.UNKNOWN;
  }

  /** Whether a class is given a constructor method of this name that its body does not show. */
  public boolean generates(ClassRef type, String name) {
    return switch (name) {
      case "__init__" -> dataclasses.generatesInit(type);
      case "__new__" -> type.scope().name().equals("NamedTuple") && type.scope().inStub();
      default -> false;
    };
  }

  public boolean isEnum(ClassRef type) {
    ClassRef metaclass = inference.classes.metaclass(type);
    for (ClassRef each :
        metaclass == null ? List.<ClassRef>of() : inference.classes.order(metaclass)) {
      if (each.name().startsWith("Enum") && inference.builtins.isIn(each.scope(), "enum")) {
        return true;
      }
    }
    return false;
  }

  /** The fields of a named tuple, in order; null for any other class. */
  public @Nullable List<Value> tupleItems(ClassRef type) {
    return namedTuples.items(type);
  }

  /**
   * A generated constructor's forms, which are none if they are not known; empty if the class has a
   * written one.
   */
  public Optional<List<Signature>> constructor(ClassRef type) {
    for (ClassRef each : inference.classes.order(type)) {
      Optional<List<Signature>> generated =
          dataclasses.constructor(each).or(() -> namedTuples.constructor(each));
      if (generated.isPresent()) {
        return inference.classes.lineage(type).complete() ? generated : Optional.of(List.of());
      } else if (inference.members.binds(each, "__init__")
          || (each.scope().inStub() && inference.members.binds(each, "__new__"))) {
        break;
      }
    }
    return Optional.empty();
  }

  /**
   * The signature of a {@code singledispatch} function, whose variants may take anything after the
   * first argument.
   */
  public Signature dispatcher(Wrapper wrapper) {
    ScopeId origin = wrapper.target() instanceof Def function ? function.scope() : null;
    List<Slot> written = origin == null ? List.of() : inference.signatures.declared(origin).slots();
    return new Signature(
        origin == null ? "" : origin.name(),
        origin,
        List.of(
            new Slot(
                written.isEmpty() ? "value" : written.get(0).name(),
                Parameter.Kind.POSITIONAL_ONLY,
                null,
                origin),
            new Slot("args", Parameter.Kind.VAR_POSITIONAL, null, origin),
            new Slot("kwargs", Parameter.Kind.VAR_KEYWORD, null, origin)),
        CallShape.EMPTY,
        null);
  }
}
