package plausi.infer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Entries;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Intrinsic;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Possibility.OneOf;
import plausi.infer.values.Possibility.Placeholder;
import plausi.infer.values.Value;

/** Fills in the type variables of declared types. */
public final class Generics {
  /** Names the {@link Intrinsic} that stands for {@code Callable[..., R]} in a declared type. */
  public static final String CALLABLE = "callable returning";

  private final Inference inference;

  Generics(Inference inference) {
    this.inference = inference;
  }

  /** A declared type as an ordinary value, with its type variables unknown. */
  public Value erase(Value declared) {
    return substitute(declared, Map.of());
  }

  /** A declared type as an ordinary value. */
  Value substitute(Value declared, Map<String, Value> solutions) {
    return rewrite(declared, name -> solutions.getOrDefault(name, Value.UNKNOWN), true);
  }

  /** The type of a member that a class declares, for one of its instances. */
  Value forInstance(Value declared, Possibility self, ClassRef owner) {
    return isAbstract(declared) ? substitute(declared, solutionsFor(self, owner)) : declared;
  }

  Value applyAlias(Value meaning, List<Value> arguments) {
    List<String> names = variablesIn(meaning);
    return rewrite(
        meaning,
        name ->
            names.size() == arguments.size() ? arguments.get(names.indexOf(name)) : Value.UNKNOWN,
        false);
  }

  /** The type variables of a declared type, in the order that they first appear. */
  static List<String> variablesIn(Value declared) {
    List<String> names = new ArrayList<>(0);
    collect(declared, names);
    return names;
  }

  private static void collect(Value declared, List<String> names) {
    for (Possibility each : declared.possibilities()) {
      if (each instanceof Placeholder variable && !names.contains(variable.name())) {
        names.add(variable.name());
      }
      partsOf(each).forEach(part -> collect(part, names));
    }
  }

  private static List<Value> partsOf(Possibility declared) {
    if (declared instanceof Instance instance) {
      return instance.arguments();
    } else if (declared instanceof Intrinsic callable && callable.name().equals(CALLABLE)) {
      return List.of(callable.captured());
    }
    return declared instanceof Items items ? items.items() : List.of();
  }

  /** Whether a type holds anything that only makes sense in a declaration. */
  private static boolean isAbstract(Value declared) {
    for (Possibility each : declared.possibilities()) {
      if (each instanceof Placeholder
          || each instanceof OneOf
          || (each instanceof Intrinsic form && form.name().equals(CALLABLE))
          || (each instanceof Instance instance && instance.type().name().equals("type"))) {
        return true;
      }
      for (Value part : partsOf(each)) {
        if (isAbstract(part)) {
          return true;
        }
      }
    }
    return false;
  }

  private Value rewrite(Value declared, Function<String, Value> solutions, boolean finish) {
    if (!isAbstract(declared)) {
      return declared;
    }
    Value result = declared.filter(each -> false);
    for (Possibility each : declared.possibilities()) {
      result = result.or(rewrite(each, solutions, finish));
    }
    return result;
  }

  private Value rewrite(Possibility declared, Function<String, Value> solutions, boolean finish) {
    if (declared instanceof Placeholder variable) {
      return solutions.apply(variable.name());
    } else if (declared instanceof OneOf choice && finish) {
      return Value.union(Each.map(choice.literals(), literal -> Builtins.scalar(literal.type())));
    }
    List<Value> parts =
        partsOf(declared).stream().map(part -> rewrite(part, solutions, finish)).toList();
    boolean symbolic = Each.any(parts, Value::isSymbolic);
    if (declared instanceof Instance instance) {
      if (finish && inference.builtins.is(instance.type(), "type")) {
        return parts.isEmpty() ? Value.UNKNOWN : classesOf(parts.get(0));
      }
      return Value.of(new Instance(instance.type(), parts, instance.exact(), instance.creation()))
          .symbolicIf(symbolic);
    } else if (declared instanceof Items items) {
      return Value.of(new Items(items.tuple(), parts)).symbolicIf(symbolic);
    } else if (declared instanceof Intrinsic callable && !parts.isEmpty()) {
      return finish ? Value.UNKNOWN : Value.of(new Intrinsic(callable.name(), parts.get(0)));
    }
    return Value.of(declared);
  }

  /** The classes of some instances. */
  public Value classesOf(Value instances) {
    return instances.replace(
        each -> {
          ClassRef type =
              each instanceof Instance
                      || each instanceof Literal
                      || each instanceof Items
                      || each instanceof Entries
                  ? inference.builtins.classOf(each)
                  : null;
          return type == null
              ? Value.UNKNOWN
              : Value.of(
                  new ClassObject(type, !(each instanceof Instance instance) || instance.exact()));
        });
  }

  /**
   * What {@code Self} and the type parameters of one of its classes are, for an instance or class.
   */
  Map<String, Value> solutionsFor(Possibility self, ClassRef owner) {
    Map<String, Value> solutions = new HashMap<>();
    Instance instance =
        self instanceof ClassObject type && inference.classes.isSubclass(type.type(), owner)
            ? new Instance(type.type(), type.arguments(), type.exact(), null)
            : inference.builtins.asInstance(self);
    if (instance != null) {
      boolean ownMetaclass =
          self instanceof ClassObject type && !type.type().equals(instance.type());
      solutions.put(
          Annotations.SELF,
          ownMetaclass
              ? Value.of(self)
              : inference.builtins.instance(
                  instance.type(), instance.arguments(), instance.exact()));
      List<String> names = inference.classes.parameterisation(owner).parameters();
      List<Value> arguments = names.isEmpty() ? List.of() : argumentsAs(instance, owner);
      for (int i = 0; i < names.size(); i++) {
        solutions.put(names.get(i), i < arguments.size() ? arguments.get(i) : Value.UNKNOWN);
      }
    }
    return solutions;
  }

  /**
   * The type arguments that an instance has for one of its classes; none if it is not of that
   * class.
   */
  public List<Value> argumentsAs(Instance instance, ClassRef owner) {
    if (instance.type().equals(owner)) {
      return instance.arguments();
    }
    Classes.Parameterisation generic = inference.classes.parameterisation(instance.type());
    for (ClassObject base : generic.bases()) {
      if (inference.classes.mro(base.type()).order().size()
              < inference.classes.mro(instance.type()).order().size()
          && inference.classes.isSubclass(base.type(), owner)) {
        Map<String, Value> solutions = new HashMap<>();
        for (int i = 0;
            i < Math.min(generic.parameters().size(), instance.arguments().size());
            i++) {
          solutions.put(generic.parameters().get(i), instance.arguments().get(i));
        }
        return argumentsAs(
            new Instance(
                base.type(),
                Each.map(base.arguments(), each -> substitute(each, solutions)),
                true,
                null),
            owner);
      }
    }
    return List.of();
  }

  /** Adds what an argument says about the type variables of its parameter. */
  void solve(Value declared, Value actual, Map<String, Value> solutions, int depth) {
    Value given = declared.any(None.class::isInstance) ? actual.withoutNone() : actual;
    for (Possibility each : declared.possibilities()) {
      if (each instanceof Placeholder variable) {
        // In a union, the variable may not be the part that the argument is for.
        Value solution = inference.containers.stored(given.widened());
        solutions.merge(
            variable.name(),
            declared.withoutNone().possibilities().size() > 1 ? solution.opened() : solution,
            Value::or);
      }
      List<Value> parts = partsOf(each);
      for (int i = 0; i < parts.size(); i++) {
        if (!variablesIn(parts.get(i)).isEmpty()) {
          solve(parts.get(i), partOf(given, each, i, depth), solutions, depth);
        }
      }
    }
  }

  /** The part of an argument that matches one part of a declared type. */
  private Value partOf(Value actual, Possibility declared, int index, int depth) {
    if (declared instanceof Intrinsic) {
      return inference.calls.call(actual, Arguments.unknown(depth));
    } else if (declared instanceof Items items) {
      return actual.map(
          each ->
              each instanceof Items given && given.items().size() == items.items().size()
                  ? given.items().get(index)
                  : Value.UNKNOWN);
    }
    ClassRef type = ((Instance) declared).type();
    if (inference.builtins.is(type, "type")) {
      return inference.narrowing.instancesOf(actual);
    } else if (ITERABLES.contains(type.name()) && type.scope().inStub()) {
      return inference.elements.element(actual, false);
    }
    ClassRef owner =
        type.name().startsWith("Supports") && type.name().endsWith("tItem")
            ? inference.builtins.type("typing.Mapping")
            : type;
    return actual.map(
        each -> {
          Instance instance = inference.builtins.asInstance(each);
          List<Value> arguments =
              instance == null || owner == null ? List.of() : argumentsAs(instance, owner);
          return index < arguments.size()
                  && (type.equals(owner) || arguments.size() == partsOf(declared).size())
              ? arguments.get(index)
              : Value.UNKNOWN;
        });
  }

  private static final Set<String> ITERABLES =
      Set.of("Iterable", "Iterator", "Reversible", "Collection", "SupportsNext");
}
