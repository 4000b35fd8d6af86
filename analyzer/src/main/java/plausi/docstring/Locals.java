package plausi.docstring;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Identifier;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** Where a function's body binds and reads a name. It errs towards seeing a binding. */
final class Locals {
  private Locals() {}

  /** Visits every node of a body, those of nested functions included. */
  static void walk(List<Stmt> body, Consumer<Node> visitor) {
    for (Stmt statement : body) {
      Nodes.walk(
          statement,
          node -> {
            visitor.accept(node);
            return true;
          });
    }
  }

  static boolean isRebound(List<Stmt> body, String name) {
    List<Expr> values = assigned(body, name);
    return values == null || !values.isEmpty();
  }

  /** The values of the plain assignments to a name; null if it is also bound in another way. */
  static @Nullable List<Expr> assigned(List<Stmt> body, String name) {
    List<Expr> values = new ArrayList<>();
    boolean[] otherwise = {false};
    walk(
        body,
        node -> {
          if (node instanceof Stmt.Assign assignment) {
            for (Expr target : assignment.targets()) {
              if (is(target, name)) {
                values.add(assignment.value());
              } else {
                otherwise[0] |= binds(target, name);
              }
            }
          } else {
            otherwise[0] |= bindsOtherwise(node, name);
          }
        });
    return otherwise[0] ? null : values;
  }

  private static boolean bindsOtherwise(Node node, String name) {
    if (node instanceof Stmt.AugmentedAssign assignment) {
      return is(assignment.target(), name);
    } else if (node instanceof Stmt.AnnotatedAssign assignment) {
      return is(assignment.target(), name);
    } else if (node instanceof Stmt.For loop) {
      return binds(loop.target(), name);
    } else if (node instanceof Expr.Clause loop) {
      return binds(loop.target(), name);
    } else if (node instanceof Stmt.WithItem item) {
      return binds(item.target(), name);
    } else if (node instanceof Expr.Walrus assignment) {
      return is(assignment.target(), name);
    } else if (node instanceof Argument) {
      return false;
    }
    // Any other identifier declares its name: as a def, an import, a handler or a pattern does.
    boolean[] declares = {false};
    node.forEachChild(
        child -> declares[0] |= child instanceof Identifier word && word.text().equals(name));
    return declares[0];
  }

  private static boolean binds(@Nullable Expr target, String name) {
    if (target instanceof Expr.Tuple several) {
      return several.items().stream().anyMatch(item -> binds(item, name));
    } else if (target instanceof Expr.ListDisplay several) {
      return several.items().stream().anyMatch(item -> binds(item, name));
    }
    return target instanceof Expr.Starred rest ? binds(rest.value(), name) : is(target, name);
  }

  static boolean is(@Nullable Node node, String name) {
    return node instanceof Expr.Name each && each.id().equals(name);
  }

  /** Whether some string in a body is exactly this text. */
  static boolean hasString(List<Stmt> body, String text) {
    boolean[] found = {false};
    walk(body, node -> found[0] |= node instanceof Expr.Str string && string.value().equals(text));
    return found[0];
  }
}
