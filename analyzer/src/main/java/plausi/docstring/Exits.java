package plausi.docstring;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** What a function's own statements return, yield and raise. */
final class Exits {
  private Exits() {}

  /** Each returned value, with both arms of a conditional; a bare return gives none. */
  static List<Expr> returned(List<Stmt> body) {
    List<Expr> values = new ArrayList<>();
    Statements.forEach(
        body,
        statement -> {
          if (statement instanceof Stmt.Return exit && exit.value() != null) {
            addArms(exit.value(), values);
          }
        });
    return values;
  }

  private static void addArms(Expr value, List<Expr> values) {
    Expr rest = value;
    while (rest instanceof Expr.Conditional choice) {
      addArms(choice.body(), values);
      rest = choice.orElse();
    }
    values.add(rest);
  }

  static boolean isFixed(Expr.Tuple tuple) {
    return tuple.items().stream().noneMatch(Expr.Starred.class::isInstance);
  }

  static List<Expr.Yield> yields(List<Stmt> body) {
    List<Expr.Yield> yields = new ArrayList<>();
    for (Stmt statement : body) {
      Nodes.walk(
          statement,
          node -> {
            if (node instanceof Expr.Yield each) {
              yields.add(each);
            }
            return !(node instanceof Stmt.FunctionDef
                || node instanceof Stmt.ClassDef
                || node instanceof Expr.Lambda);
          });
    }
    return yields;
  }

  /** Whether a bare return, or the end of the body, may be reached. */
  static boolean mayGiveNone(Stmt.FunctionDef function, Knowledge knowledge) {
    boolean[] bare = {false};
    Statements.forEach(
        function.body(),
        statement -> bare[0] |= statement instanceof Stmt.Return exit && exit.value() == null);
    return bare[0] || mayEnd(function.body(), call -> knowledge.neverReturns(function, call));
  }

  private static boolean mayEnd(List<Stmt> block, Predicate<Expr.Call> neverReturns) {
    Stmt last = block.isEmpty() ? null : block.get(block.size() - 1);
    Predicate<List<Stmt>> ends = inner -> mayEnd(inner, neverReturns);
    if (last instanceof Stmt.If choice) {
      return ends.test(choice.orElse())
          || choice.branches().stream().map(Stmt.Branch::body).anyMatch(ends);
    } else if (last instanceof Stmt.Try attempt) {
      return ends.test(attempt.finalBody())
          && ((ends.test(attempt.body()) && ends.test(attempt.orElse()))
              || attempt.handlers().stream().map(Stmt.Handler::body).anyMatch(ends));
    } else if (last instanceof Stmt.With with) {
      return ends.test(with.body());
    } else if (last instanceof Stmt.Match match) {
      return match.cases().stream().map(Stmt.Case::body).anyMatch(ends);
    } else if (last instanceof Stmt.While loop) {
      return breaks(loop.body()) || (!isLiteral(loop.test()) && ends.test(loop.orElse()));
    } else if (last instanceof Stmt.For loop) {
      return breaks(loop.body()) || ends.test(loop.orElse());
    } else if (last instanceof Stmt.Expression line && line.value() instanceof Expr.Call call) {
      return !neverReturns.test(call);
    }
    return !(last instanceof Stmt.Return
        || last instanceof Stmt.Raise
        || (last instanceof Stmt.Assert check && isLiteral(check.test())));
  }

  /** Whether a body only holds the place of one that a subclass, or a compiled module, gives. */
  static boolean isUnwritten(Stmt.FunctionDef function) {
    boolean[] broken = {false};
    Statements.forEach(function.body(), each -> broken[0] |= each instanceof Stmt.Broken);
    return broken[0]
        || function.body().stream()
            .allMatch(
                each ->
                    each instanceof Stmt.Pass
                        || each instanceof Stmt.Raise
                        || each instanceof Stmt.Delete
                        || (each instanceof Stmt.Return exit
                            && (exit.value() == null || isLiteral(exit.value())))
                        || (each instanceof Stmt.Expression line && isLiteral(line.value())));
  }

  private static boolean isLiteral(Expr value) {
    return value instanceof Expr.Str || value instanceof Expr.Constant || value instanceof Expr.Num;
  }

  private static boolean breaks(List<Stmt> loop) {
    boolean[] found = {false};
    for (Stmt statement : loop) {
      found[0] |= statement instanceof Stmt.Break;
      if (!(statement instanceof Stmt.For || statement instanceof Stmt.While)) {
        Statements.forEachBlock(statement, inner -> found[0] |= breaks(inner));
      }
    }
    return found[0];
  }

  /** With no class to go by, a name in lower case is taken for a variable or a function. */
  static boolean namesClass(Expr expression) {
    String last = Nodes.lastName(expression).replace("_", "");
    return !last.isEmpty() && Character.isUpperCase(last.charAt(0));
  }
}
