package plausi.docstring;

import java.util.List;
import java.util.Set;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** What a definition's decorators may do to its parameters and its docstring. */
final class Decorations {
  private static final Set<String> PLAIN =
      Set.of("staticmethod", "classmethod", "property", "cached_property");

  private Decorations() {}

  /** Whether callers get the function's own results and exceptions. */
  static boolean arePlain(Definition definition) {
    return definition.decorators().stream().allMatch(each -> PLAIN.contains(Nodes.lastName(each)));
  }

  /** Whether a decorator is given this name, or its code has it: it may take or supply that one. */
  static boolean handle(Definition definition, String name, Knowledge knowledge) {
    for (Expr decorator : definition.decorators()) {
      if (Locals.hasString(List.of(new Stmt.Expression(0, 0, decorator)), name)
          || knowledge.sourcesOf(decorator).stream().anyMatch(code -> mentions(code, name))) {
        return true;
      }
    }
    return false;
  }

  private static boolean mentions(Stmt decorator, String name) {
    boolean[] found = {Locals.hasString(List.of(decorator), name)};
    Locals.walk(
        List.of(decorator),
        node -> {
          if (node instanceof Stmt.FunctionDef wrapper && wrapper.start() != decorator.start()) {
            // Its leading parameters are as a rule passed on, whatever they are called.
            for (Parameter parameter : wrapper.parameters()) {
              found[0] |= parameter.defaultValue() != null && parameter.name().text().equals(name);
            }
          }
        });
    return found[0];
  }

  /** Whether a decorator writes the docstring, and is given an object to take text from. */
  static boolean copyEntries(Definition definition, Knowledge knowledge) {
    for (Expr decorator : definition.decorators()) {
      if (decorator instanceof Expr.Call call
          && call.arguments().stream()
              .filter(argument -> argument.kind() == Argument.Kind.POSITIONAL)
              .anyMatch(argument -> Nodes.dottedName(argument.value()) != null)
          && knowledge.sourcesOf(decorator).stream().anyMatch(Decorations::setsDocstring)) {
        return true;
      }
    }
    return false;
  }

  private static boolean setsDocstring(Stmt decorator) {
    boolean[] found = {false};
    Locals.walk(
        List.of(decorator),
        node -> {
          List<Expr> targets =
              node instanceof Stmt.Assign assignment
                  ? assignment.targets()
                  : node instanceof Stmt.AugmentedAssign addition
                      ? List.of(addition.target())
                      : List.of();
          found[0] |= targets.stream().anyMatch(each -> Nodes.lastName(each).equals("__doc__"));
        });
    return found[0];
  }
}
