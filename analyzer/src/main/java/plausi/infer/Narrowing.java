package plausi.infer;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.flow.Flow;
import plausi.flow.Literals;
import plausi.flow.Source;
import plausi.flow.Version;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Possibility.TypeForm;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Value;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Operator;
import plausi.syntax.Pattern;

/** What the outcome of a test says about the value tested. */
public final class Narrowing {
  private final Inference inference;

  Narrowing(Inference inference) {
    this.inference = inference;
  }

  Value apply(Context context, Value value, Version.Narrowed narrowed) {
    Node test = narrowed.test();
    boolean outcome = narrowed.outcome();
    if (test instanceof Pattern pattern) {
      Pattern inner = pattern instanceof Pattern.Capture capture ? capture.pattern() : pattern;
      return inner instanceof Pattern.OfClass ofClass
          ? byClass(value, context.valueOf(ofClass.type()), true)
          : value.unknown();
    } else if (test instanceof Expr.Call call) {
      return byCall(context, value, call, outcome);
    } else if (test instanceof Expr.Compare compare) {
      Operator operator = compare.operators().get(0);
      boolean same =
          outcome
              != (operator == Operator.IS_NOT
                  || operator == Operator.NOT_EQUAL
                  || operator == Operator.NOT_IN);
      Expr other = compare.operands().get(1);
      if (compare.operands().get(0).end() != narrowed.subject().end()
          || compare.operands().get(0) instanceof Expr.Call) {
        return same ? byClass(value, context.valueOf(other), true) : value.opened();
      } else if (Literals.isNone(other)) {
        return same ? Value.NONE : orExcused(value.withoutNone(), value);
      }
      return same
          ? value.unknown()
          : value.any(
                  each ->
                      each instanceof Instance instance
                          && inference.builtins.is(instance.type(), "object"))
              ? value.opened()
              : value;
    }
    return outcome
        ? truthy(value)
        : orExcused(value.filter(each -> !Origins.isDefinition(each)), value);
  }

  /** The outcome that a test of a parameter has in one call; null if it is not known. */
  @Nullable Boolean decide(Context context, Expr test) {
    Expr subject =
        test instanceof Expr.Compare compare
            ? compare.operands().get(0)
            : test instanceof Expr.Call call && !call.arguments().isEmpty()
                ? call.arguments().get(0).value()
                : test;
    Flow.Variable variable =
        subject instanceof Expr.Name name ? context.flow().local(name.id()) : null;
    if (variable == null
        || variable.bindings().size() != 1
        || !(variable.bindings().get(0).source() instanceof Source.Passed)) {
      return null;
    }
    Value value = inference.variables.valueOf(context, variable.bindings().get(0));
    boolean none = value.only() instanceof None;
    if (!none
        && !(value.isCertain()
            && value.all(
                each ->
                    each instanceof Def
                        || each instanceof ClassObject
                        || each instanceof Wrapper
                        || (each instanceof Instance && test instanceof Expr.Compare)))) {
      return null;
    } else if (test instanceof Expr.Compare compare) {
      Operator operator = compare.operators().get(0);
      if (Literals.isNone(compare.operands().get(1))
          && (operator == Operator.IS || operator == Operator.IS_NOT)) {
        return none == (operator == Operator.IS);
      }
      return null;
    } else if (test instanceof Expr.Call call
        && !Nodes.lastName(call.callee()).equals("callable")) {
      return null;
    }
    return !none;
  }

  /** The part of a value that can be true. */
  Value truthy(Value value) {
    return orExcused(value.filter(each -> !isFalse(each)), value);
  }

  private static boolean isFalse(Possibility value) {
    return value instanceof None
        || (value instanceof Items items && items.items().isEmpty())
        || (value instanceof Literal literal
            && (Boolean.FALSE.equals(literal.value())
                || "".equals(literal.value())
                || Long.valueOf(0).equals(literal.value())));
  }

  /** When a test rules out all that was known, the code expects something that inference missed. */
  private static Value orExcused(Value narrowed, Value before) {
    return narrowed.isNever() && !before.isNever() && before.isObserved()
        ? before.unknown()
        : narrowed;
  }

  private Value byCall(Context context, Value value, Expr.Call call, boolean outcome) {
    List<Argument> arguments = call.arguments();
    String callee = Nodes.lastName(call.callee());
    if ((callee.equals("isinstance") || callee.equals("assertIsInstance"))
        && arguments.size() >= 2) {
      return byClass(value, context.valueOf(arguments.get(1).value()), outcome);
    } else if (callee.equals("assertIsNotNone")) {
      return value.withoutNone();
    } else if (callee.equals("callable")) {
      return orExcused(
          value.filter(each -> !Objects.equals(inference.signatures.isCallable(each), !outcome)),
          value);
    } else if ((callee.equals("hasattr") || callee.equals("getattr")) && arguments.size() >= 2) {
      if (!outcome) {
        return value;
      }
      // The attribute is a sign of some type, which may be one that is not known here.
      Value having =
          arguments.get(1).value() instanceof Expr.Str name
              ? value.filter(each -> inference.lookup.declares(each, name.value()))
              : value.unknown();
      return value.any(ModuleObject.class::isInstance)
          ? having.or(Value.UNREADABLE)
          : having.isCertain() ? having : having.opened();
    }
    // Any other predicate may be a test of type.
    return value.all(Origins::isDefinition) && !callee.equals("issubclass")
        ? value
        : value.opened();
  }

  private Value byClass(Value value, Value types, boolean outcome) {
    Value instances = instancesOf(types);
    if (!outcome) {
      return orExcused(
          value.filter(each -> !instances.any(target -> isInstance(each, target))), value);
    }
    Value kept = Value.NEVER;
    for (Possibility each : value.possibilities()) {
      kept = instances.any(target -> isInstance(each, target)) ? kept.or(Value.of(each)) : kept;
    }
    boolean covered =
        value.isCertain()
            && !instances.isOpen()
            && !kept.isNever()
            && value.all(
                each ->
                    !(each instanceof Instance instance)
                        || instance.exact()
                        || instances.any(target -> isInstance(each, target)));
    // An object may be of both its declared class and an unrelated one that it is tested for.
    Value alsoDeclared =
        value.filter(
            each ->
                each instanceof Instance instance
                    && !instance.exact()
                    && value.isCertain()
                    && !instances.any(
                        target -> isInstance(target, each) || target instanceof Literal));
    return (covered
            ? kept
            : kept.or(instances).or(alsoDeclared.isCertain() ? alsoDeclared : Value.NEVER))
        .symbolicIf(value.isSymbolic());
  }

  private boolean isInstance(Possibility value, Possibility target) {
    ClassRef type = inference.builtins.classOf(value);
    ClassRef base = inference.builtins.classOf(target);
    return type != null && base != null && inference.classes.isSubclass(type, base);
  }

  /** The instances of a class, or of a tuple or union of classes. */
  public Value instancesOf(Value types) {
    Value instances =
        types.map(
            type -> {
              if (type instanceof ClassObject object) {
                // An instance of "type" is some class, whose own attributes come first.
                return inference.builtins.is(object.type(), "type")
                    ? Value.UNKNOWN
                    : inference.annotations.instanceOf(object.type(), List.of());
              } else if (type instanceof Items items) {
                return Value.union(items.items().stream().map(this::instancesOf).toList());
              }
              return type instanceof TypeForm form
                  ? inference.generics.erase(form.meaning())
                  : Value.UNKNOWN;
            });
    return instances.isNever() ? Value.UNKNOWN : instances;
  }
}
