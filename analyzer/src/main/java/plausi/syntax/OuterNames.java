package plausi.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import plausi.syntax.CompileScope.Kind;
import plausi.syntax.ScopeNames.Occurrence;
import plausi.syntax.ScopeNames.Role;

/** Checks the {@code global} and {@code nonlocal} statements of one scope. */
final class OuterNames {
  private final Validation validation;
  private final CompileScope scope;

  OuterNames(Validation validation, CompileScope scope) {
    this.validation = validation;
    this.scope = scope;
  }

  void check(List<Stmt> body) {
    Map<String, Role> earlier = new HashMap<>();
    Map<String, Role> declared = new HashMap<>();
    for (Occurrence each : ScopeNames.of(scope.node, body)) {
      String name = each.name();
      if (each.role() == Role.GLOBAL || each.role() == Role.NONLOCAL) {
        String problem = problem(each, earlier.get(name), declared.put(name, each.role()));
        if (problem != null) {
          validation.refuse(each.node(), problem);
        }
      } else if (each.role() != Role.LOOSELY_BOUND
          && !validation.tree.isDamaged(each.node().start())) {
        earlier.putIfAbsent(name, each.role());
        Role declaration = declared.get(name);
        if (each.role() == Role.ANNOTATED && declaration != null && scope.kind != Kind.MODULE) {
          validation.refuse(
              each.node(),
              "'"
                  + name
                  + "' is declared "
                  + word(declaration)
                  + ", so it cannot be annotated here");
        }
      }
    }
  }

  private static String word(Role declaration) {
    return declaration == Role.GLOBAL ? "global" : "nonlocal";
  }

  private @Nullable String problem(
      Occurrence declaration, @Nullable Role earlier, @Nullable Role declared) {
    String name = "'" + declaration.name() + "'";
    String word = word(declaration.role());
    if (declaration.role() == Role.NONLOCAL && scope.kind == Kind.MODULE) {
      return "'nonlocal' is outside a function";
    } else if (earlier == Role.PARAMETER) {
      return name + " is a parameter, so it cannot be declared " + word;
    } else if (earlier != null && validation.atLeast(6)) {
      return name
          + " is "
          + (earlier == Role.USED ? "used" : "assigned")
          + " before it is declared "
          + word
          + "; move the declaration up";
    } else if (declared != null && declared != declaration.role()) {
      return name + " is declared both global and nonlocal";
    } else if (declaration.role() == Role.NONLOCAL
        && isTypeParameter(scope.node, declaration.name())) {
      return name + " is a type parameter, so it cannot be declared nonlocal";
    } else if (declaration.role() == Role.NONLOCAL && !isBoundOutside(declaration.name())) {
      return name + " is declared nonlocal, but no enclosing function has a variable of that name";
    }
    return null;
  }

  private static boolean isTypeParameter(Node definition, String name) {
    return definition instanceof Stmt.FunctionDef function
        && function.typeParameters().stream().anyMatch(each -> each.name().text().equals(name));
  }

  private boolean isBoundOutside(String name) {
    for (CompileScope outer = scope.outer; outer != null; outer = outer.outer) {
      // A class supplies __class__, and mangling gives private names a second spelling.
      if (name.contains("__") && (outer.kind == Kind.CLASS || scope.kind == Kind.CLASS)) {
        return true;
      }
      if (outer.node instanceof Stmt.FunctionDef function) {
        Role role = rolesIn(outer, function).get(name);
        if (role != null || function.brokenHeader()) {
          return role != Role.GLOBAL;
        }
      }
    }
    return false;
  }

  private static Map<String, Role> rolesIn(CompileScope outer, Stmt.FunctionDef function) {
    if (outer.roles == null) {
      Map<String, Role> roles = new HashMap<>();
      for (Occurrence each : ScopeNames.of(function, function.body())) {
        if (each.role() != Role.USED && roles.get(each.name()) != Role.GLOBAL) {
          roles.put(each.name(), each.role());
        }
      }
      outer.roles = roles;
    }
    return outer.roles;
  }
}
