package plausi.scope;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Argument;
import plausi.syntax.Expr;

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
}
