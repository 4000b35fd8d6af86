package plausi.models;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.infer.Arguments;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.Models;
import plausi.infer.Trait;
import plausi.infer.values.ClassRef;
import plausi.infer.values.ClassTraits;
import plausi.infer.values.Each;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Intrinsic;
import plausi.infer.values.Possibility.Overloads;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Signature;
import plausi.infer.values.Value;
import plausi.syntax.Expr;

/** Sends each of inference's hooks to the models and data packs that ship with plausi. */
public final class LibraryModels implements Models {
  private final Inference inference;
  private final Dataclasses dataclasses;
  private final NamedTuples namedTuples;
  private final Enums enums;
  private final Patches patches;
  private final List<Model> models;
  private final Map<String, Model> byName = new HashMap<>();
  private final Set<String> lastNames = new HashSet<>();

  public LibraryModels(Inference inference) {
    this.inference = inference;
    dataclasses = new Dataclasses(inference);
    namedTuples = new NamedTuples(inference);
    enums = new Enums(inference);
    patches = new Patches(inference);
    models =
        List.of(
            new BuiltinFunctions(inference),
            new Properties(),
            new Functools(),
            new Typing(inference),
            new Argparse(inference),
            new XmlParsers(),
            new TestRunners(inference),
            dataclasses,
            namedTuples,
            enums,
            patches);
    for (Model model : models) {
      for (String name : model.names()) {
        byName.put(name, model);
        lastNames.add(name.substring(name.lastIndexOf('.') + 1));
      }
    }
  }

  @Override
  public boolean has(Trait trait, String name) {
    return Packs.BUNDLED.has(trait, name);
  }

  @Override
  public Set<String> namesWith(Trait trait) {
    return Packs.BUNDLED.namesWith(trait);
  }

  @Override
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
    if (scope == null || !lastNames.contains(scope.name())) {
      return null;
    }
    String name = inference.qualifiedNames.of(scope);
    Model model = byName.get(name);
    return model == null ? null : model.call(name, Value.NEVER, arguments);
  }

  @Override
  public @Nullable Value attribute(Possibility receiver, String name) {
    return first(model -> model.attribute(receiver, name));
  }

  @Override
  public @Nullable Value memberOf(ClassRef owner, String name, Value written) {
    return first(model -> model.memberOf(owner, name, written));
  }

  @Override
  public @Nullable Value parameter(Scope function, int position) {
    return first(model -> model.parameter(function, position));
  }

  private @Nullable Value first(Function<Model, @Nullable Value> hook) {
    for (int i = 0; i < models.size(); i++) {
      Value value = hook.apply(models.get(i));
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  @Override
  public @Nullable Signature signature(Wrapper wrapper) {
    return wrapper.kind() == Wrapper.Kind.DISPATCH
        ? Functools.dispatcher(inference, wrapper)
        : null;
  }

  @Override
  public boolean generates(ClassRef type, String name) {
    return (name.equals("__init__") || name.equals("__new__"))
        && Each.any(models, model -> model.generates(type, name));
  }

  @Override
  public Optional<List<Signature>> constructor(ClassRef type) {
    for (ClassRef each : inference.classes.order(type)) {
      for (Model model : models) {
        Optional<List<Signature>> generated = model.constructor(each);
        if (generated.isPresent()) {
          return inference.classes.mro(type).complete() ? generated : Optional.of(List.of());
        }
      }
      if (inference.members.binds(each, "__init__")
          || (each.scope().inStub() && inference.members.binds(each, "__new__"))) {
        break;
      }
    }
    return Optional.empty();
  }

  @Override
  public boolean understands(Context outer, Expr decorator) {
    return dataclasses.isDecorator(outer, decorator);
  }

  @Override
  public ClassTraits traits(ClassRef type) {
    return dataclasses.traits(type);
  }

  @Override
  public boolean isEnum(ClassRef type) {
    return enums.isEnum(type);
  }

  @Override
  public @Nullable List<Value> tupleItems(ClassRef type) {
    return namedTuples.items(type);
  }

  @Override
  public List<Patch> patches(Path file, String name) {
    return patches.in(file, name);
  }
}
