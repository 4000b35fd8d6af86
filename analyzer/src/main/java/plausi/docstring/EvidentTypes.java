package plausi.docstring;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Expr;
import plausi.syntax.Operator;

/** The types that an expression shows by itself. */
final class EvidentTypes {
  private static final Set<String> CONSTRUCTORS =
      Set.of(
          "bool",
          "int",
          "float",
          "complex",
          "str",
          "bytes",
          "list",
          "tuple",
          "dict",
          "set",
          "frozenset");

  private static final Set<Operator> ALWAYS_BOOL =
      Set.of(Operator.IS, Operator.IS_NOT, Operator.IN, Operator.NOT_IN);

  private EvidentTypes() {}

  /** Null for None too, which says nothing of what else a parameter takes. */
  static @Nullable String of(@Nullable Expr value) {
    if (value instanceof Expr.Constant constant) {
      return constant.kind() == Expr.Constant.Kind.TRUE
              || constant.kind() == Expr.Constant.Kind.FALSE
          ? "bool"
          : null;
    } else if (value instanceof Expr.Num number) {
      return switch (number.kind()) {
        case INT -> "int";
        case FLOAT -> "float";
        case COMPLEX -> "complex";
      };
    } else if (value instanceof Expr.Str string) {
      return string.bytes() ? "bytes" : "str";
    } else if (value instanceof Expr.FString string) {
      return string.template() ? null : "str";
    } else if (value instanceof Expr.Unary unary) {
      return unary.operator() == Operator.NOT
          ? "bool"
          : unary.operand() instanceof Expr.Num ? of(unary.operand()) : null;
    } else if (value instanceof Expr.Conditional choice) {
      String type = of(choice.body());
      return type != null && type.equals(of(choice.orElse())) ? type : null;
    } else if (value instanceof Expr.Call call && call.callee() instanceof Expr.Name callee) {
      return CONSTRUCTORS.contains(callee.id()) ? callee.id() : null;
    } else if (value instanceof Expr.Comprehension comprehension) {
      return switch (comprehension.kind()) {
        case LIST -> "list";
        case SET -> "set";
        case DICT -> "dict";
        case GENERATOR -> "Iterator";
      };
    }
    if (value instanceof Expr.Compare comparison) {
      // Arrays and query builders give other things for == and <.
      return ALWAYS_BOOL.containsAll(comparison.operators()) ? "bool" : null;
    }
    return value instanceof Expr.Tuple
        ? "tuple"
        : value instanceof Expr.ListDisplay
            ? "list"
            : value instanceof Expr.SetDisplay
                ? "set"
                : value instanceof Expr.DictDisplay
                    ? "dict"
                    : value instanceof Expr.Lambda ? "Callable" : null;
  }

  static boolean isNone(@Nullable Expr value) {
    return value instanceof Expr.Constant constant && constant.kind() == Expr.Constant.Kind.NONE;
  }
}
