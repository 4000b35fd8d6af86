package plausi.semantic;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import plausi.evidence.TestCode;
import plausi.flow.Literals;
import plausi.flow.NodeSearch;
import plausi.flow.ScopeId;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Value;
import plausi.syntax.Expr;

/** Whether a value certainly lacks what a parameter of the standard library needs. */
public final class Conformance {
  /** Python tries these on the other operand too, so lacking them proves nothing. */
  private static final Set<String> REFLECTED =
      Set.of(
          "__lt__",
          "__le__",
          "__gt__",
          "__ge__",
          "__add__",
          "__radd__",
          "__sub__",
          "__rsub__",
          "__mul__",
          "__rmul__",
          "__pow__",
          "__divmod__",
          "__rdivmod__");

  /** The special methods that mark an interface as one that a class's own text decides. */
  private static final Set<String> ON_THE_CLASS =
      Set.of(
          "__len__",
          "__iter__",
          "__aiter__",
          "__index__",
          "__int__",
          "__float__",
          "__abs__",
          "__round__",
          "__fspath__",
          "__await__");

  private Conformance() {}

  /** An argument in words, if the parameter at a position refuses it; otherwise null. */
  public static @Nullable String refusal(
      Context context, ScopeId function, int position, Expr argument) {
    Inference inference = context.inference();
    StandardParameters.Accepted accepted = StandardParameters.of(inference, function, position);
    if (accepted == null) {
      return null;
    }
    Semantics semantics = Semantics.of(context);
    // Plain classes alone are left to Contradictions.
    boolean structural =
        !accepted.arities().isEmpty()
            || Each.any(accepted.types(), type -> needsTuple(inference, function, type))
            || Each.any(accepted.types(), type -> isInterface(inference, type));
    Value actual = structural ? Operands.certain(context, argument) : null;
    if (actual == null) {
      return null;
    }
    Expr culprit =
        refuses(inference, function, position, actual)
            ? argument
            : refusedElement(context, function, accepted, argument);
    if (culprit == null
        || TestCode.contains(inference, context.id())
        || Assumptions.affects(context, culprit)
        || isDeclaredItem(context, culprit)) {
      return null;
    }
    return culprit.range().equals(argument.range())
        ? Operands.describe(semantics, actual)
        : "items of type " + Operands.describe(semantics, context.valueOf(culprit));
  }

  /** Whether the parameter at a position of a standard function refuses all that a value may be. */
  static boolean refuses(Inference inference, ScopeId function, int position, Value actual) {
    StandardParameters.Accepted accepted = StandardParameters.of(inference, function, position);
    return accepted != null
        && !(actual.any(None.class::isInstance)
            && Literals.isNone(inference.scope(function).parameters().get(position).defaultValue()))
        && actual.all(
            value ->
                (accepted.arities().isEmpty() || isData(inference, value))
                    && accepted.types().stream()
                        .allMatch(
                            type ->
                                excludes(inference, type, value)
                                    || (needsTuple(inference, function, type)
                                        && Operands.builtinName(Semantics.of(inference), value)
                                            .equals("list"))));
  }

  /** Elsewhere a list passes for a tuple, but not in the likes of {@code str.startswith}. */
  private static boolean needsTuple(Inference inference, ScopeId function, Possibility type) {
    return type instanceof Instance instance
        && inference.builtins.is(instance.type(), "tuple")
        && function.isMethod()
        && inference.builtins.isIn(function, "builtins")
        && Set.of("str", "bytes").contains(function.parent().name());
  }

  /** None often stands for "no callback", whatever the stub says. */
  private static boolean isData(Inference inference, Possibility value) {
    return !(value instanceof None)
        && !Operands.builtinName(Semantics.of(inference), value).isEmpty();
  }

  /** Only the builtins, as {@code str.join} does, are sure to look at each element. */
  private static @Nullable Expr refusedElement(
      Context context, ScopeId function, StandardParameters.Accepted accepted, Expr argument) {
    Inference inference = context.inference();
    if (!inference.builtins.isIn(function, "builtins")
        || accepted.types().size() != 1
        || !(accepted.types().get(0) instanceof Instance iterable)
        || !iterable.type().equals(inference.builtins.type("typing.Iterable"))
        || iterable.arguments().size() != 1
        || iterable.arguments().get(0).possibilities().size() != 1) {
      return null;
    }
    Possibility wanted = iterable.arguments().get(0).possibilities().get(0);
    if (!(wanted.equals(Literal.any("str")) || isInterface(inference, wanted))) {
      return null;
    }
    Expr built = CallArguments.written(context, argument);
    List<Expr> elements =
        built instanceof Expr.Comprehension made ? List.of(made.element()) : Literals.items(built);
    for (Expr element : elements == null ? List.<Expr>of() : elements) {
      Value value = Operands.certain(context, element);
      if (value != null
          && value.all(each -> excludes(inference, wanted, each))
          && isOnlyUse(context, argument)) {
        return element;
      }
    }
    return null;
  }

  /** Any other use of a variable may change its elements. */
  private static boolean isOnlyUse(Context context, Expr argument) {
    return !(argument instanceof Expr.Name name)
        || !NodeSearch.any(
            context.scope().node(),
            node ->
                node instanceof Expr.Name other
                    && other.id().equals(name.id())
                    && other.start() != name.start()
                    && !context.flow().isStore(other));
  }

  private static boolean isInterface(Inference inference, Possibility type) {
    return type instanceof Instance instance && inference.classes.isInterface(instance.type());
  }

  private static boolean excludes(Inference inference, Possibility type, Possibility value) {
    if (type instanceof Instance instance && isInterface(inference, type)) {
      return lacksAll(inference, instance.type(), value);
    }
    return type instanceof None
        ? !(value instanceof None)
        : (type instanceof Literal && value instanceof Def)
            || Contradictions.excludes(inference, type, value);
  }

  /**
   * A function seldom uses all of an interface, so a value with any part of it passes. A set, for
   * all its length, does not where items are needed.
   */
  private static boolean lacksAll(Inference inference, ClassRef wanted, Possibility value) {
    if (inference.classes.header(wanted).protocol()
        && inference.members.binds(wanted, "__getitem__")
        && Operands.builtinName(Semantics.of(inference), value).endsWith("set")) {
      return true;
    }
    Set<String> names = new TreeSet<>();
    for (ClassRef each : inference.classes.order(wanted)) {
      if (!inference.builtins.is(each, "object")) {
        names.addAll(inference.members.names(each));
      }
    }
    names.removeAll(Set.of("__slots__", "__class_getitem__", "__name__", "__qualname__"));
    if (names.contains("__iter__")) {
      names.add("__getitem__");
    }
    // An instance may be given a plain attribute, and a stub may leave out the buffer protocol.
    boolean hidden = Collections.disjoint(names, ON_THE_CLASS);
    Semantics semantics = Semantics.of(inference);
    return !names.isEmpty()
        && (value instanceof None || Collections.disjoint(names, REFLECTED))
        && (!hidden || value instanceof Def || !Operands.builtinName(semantics, value).isEmpty())
        && Protocols.lacks(semantics, value, names.toArray(String[]::new));
  }

  /**
   * The annotation of {@code __getitem__} often names one item, and leaves out what a slice gives.
   */
  private static boolean isDeclaredItem(Context context, Expr argument) {
    return CallArguments.written(context, argument) instanceof Expr.Subscript item
        && context
            .valueOf(item.value())
            .any(each -> each instanceof Instance instance && !instance.type().scope().inStub());
  }
}
