package plausi.syntax;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Walks the syntax tree. */
public final class Nodes {
  private Nodes() {}

  /** Visits a node's direct children, identifiers included, in source order. */
  public static void forEachChild(Node node, Consumer<Node> visitor) {
    node.forEachChild(visitor);
  }

  // Indexed, so that the hottest loop of every walk allocates no iterator.
  static void visitAll(List<? extends Node> nodes, Consumer<Node> visitor) {
    for (int i = 0, size = nodes.size(); i < size; i++) {
      visitor.accept(nodes.get(i));
    }
  }

  static void visitIfPresent(@Nullable Node node, Consumer<Node> visitor) {
    if (node != null) {
      visitor.accept(node);
    }
  }

  /** Visits a node and, wherever the visitor answers true, its children. */
  public static void walk(Node node, Predicate<Node> visitor) {
    new Consumer<Node>() {
      @Override
      public void accept(Node each) {
        if (visitor.test(each)) {
          each.forEachChild(this);
        }
      }
    }.accept(node);
  }

  /** The text of a name or a chain of attributes on a name, such as {@code os.path}. */
  public static @Nullable String dottedName(Expr expression) {
    if (expression instanceof Expr.Attribute attribute) {
      String owner = dottedName(attribute.value());
      return owner == null ? null : owner + "." + attribute.name();
    }
    return expression instanceof Expr.Name name ? name.id() : null;
  }

  /** The last name of a name or attribute, such as {@code path} for {@code os.path}; else "". */
  public static String lastName(Expr expression) {
    if (expression instanceof Expr.Attribute attribute) {
      return attribute.name();
    }
    return expression instanceof Expr.Name name ? name.id() : "";
  }

  /** The last name of a decorator or context manager, whether or not it is called. */
  public static String calledName(Expr expression) {
    return lastName(expression instanceof Expr.Call call ? call.callee() : expression);
  }
}
