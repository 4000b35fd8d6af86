package plausi.semantic;

import java.util.Set;
import plausi.infer.Inference;
import plausi.infer.values.Member;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Value;
import plausi.syntax.Operator;

/** Whether an operator raises for the operands that it is given. */
public final class OperatorVerdict {
  private static final Set<String> INTEGERS = Set.of("bool", "int");
  private static final Set<String> REALS = Set.of("bool", "int", "float");
  private static final Set<String> NUMBERS = Set.of("bool", "int", "float", "complex");
  private static final Set<String> SEQUENCES = Set.of("str", "bytes", "list", "tuple");
  private static final Set<String> SETS = Set.of("set", "frozenset");
  private static final String[] ORDERINGS = {"__lt__", "__le__", "__gt__", "__ge__"};

  /** The ways in which a builtin's own operator may make use of an object of another class. */
  private static final String[] CONVERSIONS = {"__index__", "__buffer__"};

  private OperatorVerdict() {}

  /** Whether a left operand leaves any doubt, which spares working out the right one. */
  public static boolean mayRefuse(Semantics semantics, Value left, Operator operator) {
    String method = "__" + operator.methodStem() + "__";
    return left.all(
        each ->
            !Operands.builtinName(semantics, each).isEmpty()
                || Protocols.lacks(semantics, each, method)
                || Protocols.refuses(semantics, each, method, 1));
  }

  public static boolean refusesArithmetic(
      Semantics semantics,
      Possibility left,
      Operator operator,
      Possibility right,
      boolean inPlace) {
    Inference inference = semantics.inference;
    String stem = operator.methodStem();
    String first = Operands.builtinName(semantics, left);
    String second = Operands.builtinName(semantics, right);
    if (inPlace
        && ((first.equals("list") && operator == Operator.ADD)
            || (first.equals("dict") && operator == Operator.BIT_OR))) {
      return Protocols.lacks(semantics, right, "__iter__", "__getitem__")
          && (!second.isEmpty() || Protocols.lacks(semantics, right, "__r" + stem + "__"));
    } else if (first.isEmpty()) {
      if (inPlace && !Protocols.lacks(semantics, left, "__i" + stem + "__")) {
        return false;
      } else if (Protocols.refuses(semantics, left, "__" + stem + "__", 1)) {
        return !second.isEmpty() || left.equals(right);
      } else if (!isInert(inference, left, "__" + stem + "__")) {
        return false;
      }
    }
    return (!second.isEmpty()
            || (isInert(inference, right, "__r" + stem + "__")
                && !isDeclaredByStub(inference, right, "__" + stem + "__")))
        && !builtinsAllow(first, operator, second);
  }

  /** A stub that declares an operator may leave out its reflected form. */
  private static boolean isDeclaredByStub(Inference inference, Possibility value, String method) {
    Member found =
        value instanceof Instance instance ? inference.members.find(instance.type(), method) : null;
    return found != null && found.owner().scope().inStub();
  }

  /** Whether an object neither handles an operator nor passes for a builtin that does. */
  private static boolean isInert(Inference inference, Possibility value, String... methods) {
    return Protocols.lacks(Semantics.of(inference), value, methods)
        && Protocols.lacks(Semantics.of(inference), value, CONVERSIONS)
        && !(value instanceof Instance instance
            && inference.classes.order(instance.type()).stream()
                .anyMatch(
                    each ->
                        (NUMBERS.contains(each.name())
                                || SEQUENCES.contains(each.name())
                                || SETS.contains(each.name())
                                || each.name().equals("dict"))
                            && each.scope().inStub()));
  }

  private static boolean builtinsAllow(String left, Operator operator, String right) {
    boolean sets = both(SETS, left, right);
    return switch (operator) {
      case ADD -> both(NUMBERS, left, right) || (SEQUENCES.contains(left) && left.equals(right));
      case SUBTRACT -> both(NUMBERS, left, right) || sets;
      case MULTIPLY ->
          both(NUMBERS, left, right)
              || (SEQUENCES.contains(left) && INTEGERS.contains(right))
              || (INTEGERS.contains(left) && SEQUENCES.contains(right));
      case DIVIDE, POWER -> both(NUMBERS, left, right);
      case FLOOR_DIVIDE -> both(REALS, left, right);
      case MODULO -> both(REALS, left, right) || left.equals("str") || left.equals("bytes");
      case SHIFT_LEFT, SHIFT_RIGHT -> both(INTEGERS, left, right);
      case BIT_AND, BIT_XOR -> both(INTEGERS, left, right) || sets;
      case BIT_OR ->
          both(INTEGERS, left, right) || sets || (left.equals("dict") && right.equals("dict"));
      default -> false;
    };
  }

  /** Whether an operand lacks the method for an ordering, or on the right its mirror image. */
  public static boolean mayRefuseOrder(
      Semantics semantics, Value operand, Operator operator, boolean right) {
    boolean less = (operator == Operator.LESS || operator == Operator.LESS_OR_EQUAL) != right;
    String method =
        "__"
            + (less ? "l" : "g")
            + (operator == Operator.LESS || operator == Operator.GREATER ? "t" : "e")
            + "__";
    return operand.all(
        each ->
            !Operands.builtinName(semantics, each).isEmpty()
                || isUnordered(semantics.inference, each, method));
  }

  /** For operands that both {@link #mayRefuseOrder}. */
  public static boolean refusesOrder(Semantics semantics, Possibility left, Possibility right) {
    String first = Operands.builtinName(semantics, left);
    String second = Operands.builtinName(semantics, right);
    return !(both(REALS, first, second)
        || both(SETS, first, second)
        || (SEQUENCES.contains(first) && first.equals(second)));
  }

  private static boolean isUnordered(Inference inference, Possibility value, String method) {
    // A decorator may derive one ordering from another, and a stub may leave some out.
    boolean asWritten =
        value instanceof Instance object
            && inference.classes.order(object.type()).stream()
                .allMatch(
                    each ->
                        each.scope().inStub()
                            ? inference.builtins.is(each, "object")
                            : inference.scope(each.scope()).decorators().isEmpty());
    return (asWritten ? isInert(inference, value, method) : isInert(inference, value, ORDERINGS))
        && !(value instanceof Instance instance
            && (!instance.exact()
                || inference.classes.order(instance.type()).stream()
                    .anyMatch(each -> inference.models.traits(each).generated())));
  }

  public static boolean refusesUnary(Semantics semantics, Operator operator, Possibility operand) {
    return Protocols.lacks(semantics, operand, "__" + operator.methodStem() + "__");
  }

  private static boolean both(Set<String> kinds, String left, String right) {
    return kinds.contains(left) && kinds.contains(right);
  }
}
