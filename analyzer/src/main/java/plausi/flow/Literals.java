package plausi.flow;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Stmt;

/** Reads constants straight from the syntax. */
public final class Literals {
  private Literals() {}

  /** The items of a tuple, list or set display; null for anything else. */
  public static @Nullable List<Expr> items(@Nullable Expr expression) {
    if (expression instanceof Expr.Tuple tuple) {
      return tuple.items();
    } else if (expression instanceof Expr.SetDisplay set) {
      return set.items();
    }
    return expression instanceof Expr.ListDisplay list ? list.items() : null;
  }

  /** The values of a display that holds only string literals; null for anything else. */
  public static @Nullable List<String> strings(@Nullable Expr expression) {
    List<Expr> items = items(expression);
    if (items == null) {
      return null;
    }
    List<String> strings = new ArrayList<>();
    for (Expr item : items) {
      if (!(item instanceof Expr.Str text)) {
        return null;
      }
      strings.add(text.value());
    }
    return strings;
  }

  public static boolean is(@Nullable Expr expression, Expr.Constant.Kind kind) {
    return expression instanceof Expr.Constant constant && constant.kind() == kind;
  }

  public static boolean isNone(@Nullable Expr expression) {
    return is(expression, Expr.Constant.Kind.NONE);
  }

  /** The truth of a literal; null for anything else. */
  public static @Nullable Boolean truth(Expr expression) {
    if (expression instanceof Expr.Constant constant) {
      return constant.kind() == Expr.Constant.Kind.TRUE
          || constant.kind() == Expr.Constant.Kind.ELLIPSIS;
    }
    Long number = expression instanceof Expr.Num literal ? literal.value() : null;
    return number == null ? null : Boolean.valueOf(number != 0);
  }

  /** The value passed for a keyword, if it is passed. */
  public static @Nullable Expr keyword(List<Argument> arguments, String name) {
    for (Argument argument : arguments) {
      if (argument.keyword() != null && argument.keyword().text().equals(name)) {
        return argument.value();
      }
    }
    return null;
  }

  /**
   * The text that a computed string starts with, as in {@code "visit_" + kind}; "" if that does not
   * show.
   */
  public static String prefix(Scope scope, Expr string) {
    List<Expr> assigned = new ArrayList<>();
    if (string instanceof Expr.Name variable) {
      OwnNodes.forEach(
          scope,
          node -> {
            if (node instanceof Stmt.Assign assign
                && assign.targets().get(0) instanceof Expr.Name target
                && target.id().equals(variable.id())) {
              assigned.add(assign.value());
            }
          });
    }
    Expr whole = assigned.isEmpty() ? string : assigned.get(0);
    Expr first =
        whole instanceof Expr.Binary operation
            ? operation.left()
            : whole instanceof Expr.FString text && !text.parts().isEmpty()
                ? text.parts().get(0)
                : whole instanceof Expr.Call call && call.callee() instanceof Expr.Attribute method
                    ? method.value()
                    : null;
    return first instanceof Expr.Str text ? text.value().replaceFirst("(?s)[%{].*", "") : "";
  }
}
