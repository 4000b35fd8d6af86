package plausi.syntax;

import java.util.List;

/** Refuses the expressions that cannot be assigned to or deleted. */
final class Targets {
  private Targets() {}

  static void checkAssigned(Assembly assembly, Expr target) {
    if (target instanceof Expr.Starred) {
      assembly.refuse(target, "a starred target must be in a list or tuple; add a comma after it");
    } else {
      check(assembly, target, true);
    }
  }

  static void checkDeleted(Assembly assembly, Expr target) {
    check(assembly, target, false);
  }

  static boolean isSingle(Expr target) {
    return target instanceof Expr.Name
        || target instanceof Expr.Attribute
        || target instanceof Expr.Subscript
        || target instanceof Expr.Broken;
  }

  private static void check(Assembly assembly, Expr target, boolean assigned) {
    if (isSingle(target)) {
      return;
    }
    if (target instanceof Expr.Tuple tuple) {
      checkItems(assembly, tuple.items(), assigned);
    } else if (target instanceof Expr.ListDisplay list) {
      checkItems(assembly, list.items(), assigned);
    } else {
      assembly.refuse(
          target, (assigned ? "cannot assign to " : "cannot delete ") + describe(target));
    }
  }

  private static void checkItems(Assembly assembly, List<Expr> items, boolean assigned) {
    boolean starSeen = false;
    for (Expr item : items) {
      if (assigned && item instanceof Expr.Starred starred) {
        if (starSeen) {
          assembly.refuse(item, "only one target of an assignment can be starred");
        }
        starSeen = true;
        check(assembly, starred.value(), true);
      } else {
        check(assembly, item, assigned);
      }
    }
  }

  static String describe(Expr target) {
    if (target instanceof Expr.Call) {
      return "a function call";
    } else if (target instanceof Expr.Constant) {
      return "a constant";
    } else if (target instanceof Expr.Num
        || target instanceof Expr.Str
        || target instanceof Expr.FString) {
      return "a literal";
    } else if (target instanceof Expr.Tuple || target instanceof Expr.ListDisplay) {
      return "several targets at once";
    } else if (target instanceof Expr.Compare) {
      return "a comparison";
    } else if (target instanceof Expr.Starred) {
      return "a starred expression";
    }
    return "the result of an expression";
  }
}
