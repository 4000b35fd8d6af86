package plausi.syntax;

/** Unary, binary, boolean and comparison operators. */
public enum Operator {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  MATRIX_MULTIPLY("@"),
  DIVIDE("/"),
  FLOOR_DIVIDE("//"),
  MODULO("%"),
  POWER("**"),
  SHIFT_LEFT("<<"),
  SHIFT_RIGHT(">>"),
  BIT_OR("|"),
  BIT_XOR("^"),
  BIT_AND("&"),
  AND("and"),
  OR("or"),
  NOT("not"),
  NEGATE("-"),
  PLUS("+"),
  INVERT("~"),
  EQUAL("=="),
  NOT_EQUAL("!="),
  LESS("<"),
  LESS_OR_EQUAL("<="),
  GREATER(">"),
  GREATER_OR_EQUAL(">="),
  IS("is"),
  IS_NOT("is not"),
  IN("in"),
  NOT_IN("not in");

  private final String symbol;

  Operator(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }

  /** The stem of its special methods, such as {@code add}. */
  public String methodStem() {
    return switch (this) {
      case SUBTRACT -> "sub";
      case MULTIPLY -> "mul";
      case MATRIX_MULTIPLY -> "matmul";
      case DIVIDE -> "truediv";
      case FLOOR_DIVIDE -> "floordiv";
      case MODULO -> "mod";
      case POWER -> "pow";
      case SHIFT_LEFT -> "lshift";
      case SHIFT_RIGHT -> "rshift";
      case BIT_OR -> "or";
      case BIT_XOR -> "xor";
      case BIT_AND -> "and";
      case NEGATE -> "neg";
      case PLUS -> "pos";
      case INVERT -> "invert";
      default -> "add";
    };
  }
}
