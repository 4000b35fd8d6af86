package plausi.semantic;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plausi.evidence.TestCode;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Possibility.OneOf;
import plausi.infer.values.Value;
import plausi.syntax.Expr;

/** Whether a value certainly is not of a declared type. Whatever is in doubt passes. */
public final class Contradictions {
  /** The classes that annotations, by convention, accept in place of another. */
  private static final Map<String, Set<String>> STAND_INS =
      Map.of(
          "float", Set.of("int", "bool"),
          "complex", Set.of("int", "bool", "float"),
          "bytes", Set.of("bytearray", "memoryview"),
          "bool", Set.of("int"),
          "list", Set.of("tuple"),
          "tuple", Set.of("list"));

  /** Files and awaitables are annotated with whichever class was at hand. */
  private static final List<String> SHARED_PROTOCOLS = List.of("read", "write", "__await__");

  private Contradictions() {}

  /** An expression's value, if it contradicts a declared type; otherwise null. */
  public static @Nullable Value of(Context context, Value declared, Expr expression) {
    Value actual = isDefinite(declared) ? Operands.certain(context, expression) : null;
    Inference inference = context.inference();
    return actual != null
            && actual.all(value -> declared.all(type -> excludes(inference, type, value)))
            && !TestCode.contains(inference, context.id())
            && !Assumptions.affects(context, expression)
        ? actual
        : null;
  }

  /**
   * A lazy object answers for what it wraps, and one with a text of its own passes for a string.
   */
  private static boolean isProxy(Inference inference, ClassRef given, ClassRef expected) {
    return Stream.of(
            "__getattr__",
            "__class__",
            inference.builtins.is(expected, "str") ? "__str__" : "__getattribute__")
        .map(name -> inference.members.find(given, name))
        .anyMatch(found -> found != null && !found.owner().scope().inStub());
  }

  /** Whether a declared type certainly has no room for None. */
  public static boolean excludesNone(Value declared) {
    return isDefinite(declared) && !declared.any(None.class::isInstance);
  }

  private static boolean isDefinite(Value declared) {
    return declared.isCertain()
        && declared.all(
            type ->
                type instanceof Literal
                    || type instanceof OneOf
                    || type instanceof None
                    || type instanceof Items
                    || type instanceof Instance);
  }

  static boolean excludes(Inference inference, Possibility type, Possibility value) {
    if (type instanceof OneOf choice) {
      return choice.literals().stream()
          .allMatch(
              allowed ->
                  (value instanceof Literal literal && literal.type().equals(allowed.type()))
                      ? literal.value() != null
                          && allowed.value() != null
                          && !literal.equals(allowed)
                      : excludes(inference, Literal.any(allowed.type()), value));
    } else if (value instanceof None) {
      // A flag takes None as false.
      return !(type instanceof None || type.equals(Literal.any("bool")));
    }
    ClassRef given = exactClass(inference, value);
    ClassRef expected = inference.builtins.classOf(type);
    return given != null
        && expected != null
        && !inference.classes.isSubclass(given, expected)
        && !(expected.scope().inStub()
            && STAND_INS.getOrDefault(expected.name(), Set.of()).contains(given.name()))
        && (value instanceof Literal || inference.classes.mro(given).complete())
        && (type instanceof None || type instanceof Literal || isNominal(inference, expected))
        && !inference.classes.isSubclass(expected, given)
        && !isProxy(inference, given, expected)
        && SHARED_PROTOCOLS.stream()
            .noneMatch(
                name ->
                    inference.members.find(given, name) != null
                        && inference.members.find(expected, name) != null);
  }

  /** Whether only its subclasses pass for a class: a metaclass can admit any other. */
  private static boolean isNominal(Inference inference, ClassRef type) {
    ClassRef metaclass = inference.classes.metaclass(type);
    return metaclass != null
        && metaclass.scope().inStub()
        && (type.scope().inStub()
            || !metaclass.name().equals("ABCMeta")
            || (inference.index.isComplete()
                && !inference.index.has(Fact.CALLS, "register")
                && !inference.members.binds(type, "__subclasshook__")));
  }

  private static @Nullable ClassRef exactClass(Inference inference, Possibility value) {
    boolean exact =
        value instanceof Instance instance
            ? instance.exact()
                && !inference.builtins.is(instance.type(), "object")
                && !Protocols.mayChangeClass(inference, instance.type())
            : !Operands.builtinName(Semantics.of(inference), value).isEmpty();
    return exact ? inference.builtins.classOf(value) : null;
  }

  /** A value in words, with its text where that is why it is refused. */
  public static String describe(Semantics semantics, Value declared, Value actual) {
    String text = actual.onlyString();
    return text != null && declared.any(OneOf.class::isInstance)
        ? "\"" + text.replaceAll("\\s+", " ") + "\""
        : Operands.describe(semantics, actual);
  }
}
