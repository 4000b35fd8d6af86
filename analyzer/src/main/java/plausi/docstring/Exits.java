package plausi.docstring;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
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

  /** The exception classes that are raised and not caught again by the same name. */
  static Set<String> raised(List<Stmt> body) {
    Set<String> raised = new LinkedHashSet<>();
    collect(body, null, Set.of(), raised);
    return raised;
  }

  private static void collect(
      List<Stmt> block, Stmt.@Nullable Handler handling, Set<String> caught, Set<String> raised) {
    for (Stmt statement : block) {
      if (statement instanceof Stmt.Raise raise) {
        classesOf(raise.exception(), handling).stream()
            .filter(name -> !caught.contains(name))
            .forEach(raised::add);
      } else if (statement instanceof Stmt.Try attempt) {
        Set<String> inner = new HashSet<>(caught);
        attempt.handlers().forEach(handler -> inner.addAll(namesOf(handler.type())));
        collect(attempt.body(), handling, inner, raised);
        attempt.handlers().forEach(handler -> collect(handler.body(), handler, caught, raised));
        collect(attempt.orElse(), handling, caught, raised);
        collect(attempt.finalBody(), handling, caught, raised);
      } else {
        Statements.forEachBlock(statement, inner -> collect(inner, handling, caught, raised));
      }
    }
  }

  private static List<String> classesOf(@Nullable Expr exception, Stmt.@Nullable Handler handling) {
    Expr thrown = exception instanceof Expr.Call call ? call.callee() : exception;
    if (thrown instanceof Expr.Attribute method && method.name().equals("with_traceback")) {
      return classesOf(method.value(), handling);
    }
    if (handling != null
        && (thrown == null
            || (thrown instanceof Expr.Name name
                && handling.name() != null
                && name.id().equals(handling.name().text())))) {
      return namesOf(handling.type());
    }
    // A name in lower case is a variable or a function that makes the exception.
    return thrown != null && namesClass(thrown) ? namesOf(thrown) : List.of();
  }

  static boolean namesClass(Expr expression) {
    String last = Nodes.lastName(expression).replace("_", "");
    return !last.isEmpty() && Character.isUpperCase(last.charAt(0));
  }

  private static List<String> namesOf(@Nullable Expr type) {
    if (type instanceof Expr.Tuple several) {
      return several.items().stream().flatMap(item -> namesOf(item).stream()).toList();
    }
    String name = type == null ? null : Nodes.dottedName(type);
    return name == null
        ? List.of()
        : List.of(
            name.startsWith("self.") || name.startsWith("cls.")
                ? name.substring(name.indexOf('.') + 1)
                : name);
  }
}
