package plausi.syntax;

import static plausi.syntax.PythonGrammar.AMPERSAND;
import static plausi.syntax.PythonGrammar.AND;
import static plausi.syntax.PythonGrammar.AT;
import static plausi.syntax.PythonGrammar.AWAIT;
import static plausi.syntax.PythonGrammar.CARET;
import static plausi.syntax.PythonGrammar.DOUBLE_SLASH;
import static plausi.syntax.PythonGrammar.EQUAL;
import static plausi.syntax.PythonGrammar.GREATER;
import static plausi.syntax.PythonGrammar.GREATER_OR_EQUAL;
import static plausi.syntax.PythonGrammar.IN;
import static plausi.syntax.PythonGrammar.IS;
import static plausi.syntax.PythonGrammar.IS_NOT;
import static plausi.syntax.PythonGrammar.LESS;
import static plausi.syntax.PythonGrammar.LESS_OR_EQUAL;
import static plausi.syntax.PythonGrammar.MINUS;
import static plausi.syntax.PythonGrammar.NOT;
import static plausi.syntax.PythonGrammar.NOT_EQUAL;
import static plausi.syntax.PythonGrammar.NOT_IN;
import static plausi.syntax.PythonGrammar.OR;
import static plausi.syntax.PythonGrammar.PERCENT;
import static plausi.syntax.PythonGrammar.PIPE;
import static plausi.syntax.PythonGrammar.PLUS;
import static plausi.syntax.PythonGrammar.POWER;
import static plausi.syntax.PythonGrammar.SHIFT_LEFT;
import static plausi.syntax.PythonGrammar.SHIFT_RIGHT;
import static plausi.syntax.PythonGrammar.SLASH;
import static plausi.syntax.PythonGrammar.STAR;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Gives a flat chain of operators its precedence, in linear time and without recursion. */
final class OperatorStack {
  private static final int DISJUNCTION = 1;
  private static final int CONJUNCTION = 2;
  private static final int NEGATION = 3;
  private static final int COMPARISON = 4;
  private static final int SIGN = 11;
  private static final int EXPONENT = 12;
  private static final int AWAITING = 13;

  /** Each operator as a list of one, for all simple comparisons to share. */
  private static final Map<Operator, List<Operator>> ALONE = new EnumMap<>(Operator.class);

  static {
    for (Operator operator : Operator.values()) {
      ALONE.put(operator, List.of(operator));
    }
  }

  private final Assembly assembly;

  // One entry for each operator that waits for its right side. Left operands wait on the assembly.
  private int[] types = new int[16];
  private int[] levels = new int[16];
  private int[] starts = new int[16];
  private int size;

  /** Where the operand last built starts, with any parentheses around its first part. */
  private int operandStart;

  OperatorStack(Assembly assembly) {
    this.assembly = assembly;
  }

  void reset() {
    size = 0;
  }

  int mark() {
    return size;
  }

  void prefix(int mark) {
    int type = assembly.typeBack(1);
    int level = type == NOT ? NEGATION : type == AWAIT ? AWAITING : SIGN;
    if (size > mark
        && (levels[size - 1] == AWAITING || (type == NOT && levels[size - 1] > NEGATION))) {
      assembly.refuse(
          assembly.lastStart(),
          assembly.end(),
          "this operator cannot follow the one before it; put its expression in parentheses");
    }
    add(type, level, assembly.lastStart());
  }

  void infix(int mark, int start, Expr left) {
    int type = assembly.typeBack(1);
    int level = levelOf(type);
    // Powers group to the right, and chains of comparisons or of one logical word make one node.
    int weakest = level == EXPONENT || level <= COMPARISON ? level + 1 : level;
    operandStart = start;
    assembly.push(reduce(mark, weakest, left, assembly.tokens.end(assembly.last() - 1)));
    add(type, level, operandStart);
  }

  Expr finish(int mark, int start, Expr last) {
    if (size == mark) {
      return last;
    }
    operandStart = start;
    return reduce(mark, DISJUNCTION, last, assembly.end());
  }

  private void add(int type, int level, int start) {
    if (size == types.length) {
      types = Arrays.copyOf(types, size * 2);
      levels = Arrays.copyOf(levels, size * 2);
      starts = Arrays.copyOf(starts, size * 2);
    }
    types[size] = type;
    levels[size] = level;
    starts[size++] = start;
  }

  private Expr reduce(int mark, int weakest, Expr operand, int end) {
    Expr right = operand;
    while (size > mark && levels[size - 1] >= weakest) {
      size--;
      int start = starts[size];
      int type = types[size];
      right =
          switch (levels[size]) {
            case DISJUNCTION, CONJUNCTION, COMPARISON -> chain(mark, right, end);
            case NEGATION -> new Expr.Unary(start, end, Operator.NOT, right);
            case SIGN ->
                new Expr.Unary(
                    start,
                    end,
                    type == MINUS
                        ? Operator.NEGATE
                        : type == PLUS ? Operator.PLUS : Operator.INVERT,
                    right);
            case AWAITING -> new Expr.Await(start, end, right);
            default -> new Expr.Binary(start, end, (Expr) assembly.pop(), operatorOf(type), right);
          };
      operandStart = starts[size];
    }
    return right;
  }

  private Expr chain(int mark, Expr last, int end) {
    int top = size;
    while (size > mark && levels[size - 1] == levels[top]) {
      size--;
    }
    int links = top - size + 1;
    assembly.push(last);
    List<Expr> operands = assembly.take(assembly.mark() - links - 1);
    if (levels[top] != COMPARISON) {
      return new Expr.Logical(starts[size], end, operatorOf(types[top]), operands);
    }
    if (links == 1) {
      return new Expr.Compare(
          starts[size], end, operands, Objects.requireNonNull(ALONE.get(operatorOf(types[top]))));
    }
    Operator[] operators = new Operator[links];
    for (int i = 0; i < links; i++) {
      operators[i] = operatorOf(types[size + i]);
    }
    return new Expr.Compare(starts[size], end, operands, List.of(operators));
  }

  private static int levelOf(int type) {
    return switch (type) {
      case OR -> DISJUNCTION;
      case AND -> CONJUNCTION;
      case PIPE -> 5;
      case CARET -> 6;
      case AMPERSAND -> 7;
      case SHIFT_LEFT, SHIFT_RIGHT -> 8;
      case PLUS, MINUS -> 9;
      case STAR, SLASH, DOUBLE_SLASH, PERCENT, AT -> 10;
      case POWER -> EXPONENT;
      default -> COMPARISON;
    };
  }

  private static Operator operatorOf(int type) {
    return switch (type) {
      case OR -> Operator.OR;
      case AND -> Operator.AND;
      case PIPE -> Operator.BIT_OR;
      case CARET -> Operator.BIT_XOR;
      case AMPERSAND -> Operator.BIT_AND;
      case SHIFT_LEFT -> Operator.SHIFT_LEFT;
      case SHIFT_RIGHT -> Operator.SHIFT_RIGHT;
      case PLUS -> Operator.ADD;
      case MINUS -> Operator.SUBTRACT;
      case STAR -> Operator.MULTIPLY;
      case SLASH -> Operator.DIVIDE;
      case DOUBLE_SLASH -> Operator.FLOOR_DIVIDE;
      case PERCENT -> Operator.MODULO;
      case AT -> Operator.MATRIX_MULTIPLY;
      case POWER -> Operator.POWER;
      case EQUAL -> Operator.EQUAL;
      case NOT_EQUAL -> Operator.NOT_EQUAL;
      case LESS -> Operator.LESS;
      case LESS_OR_EQUAL -> Operator.LESS_OR_EQUAL;
      case GREATER -> Operator.GREATER;
      case GREATER_OR_EQUAL -> Operator.GREATER_OR_EQUAL;
      case IS -> Operator.IS;
      case IS_NOT -> Operator.IS_NOT;
      case IN -> Operator.IN;
      case NOT_IN -> Operator.NOT_IN;
      default -> throw new IllegalArgumentException("not an infix operator: " + type);
    };
  }
}
