package plausi.paths;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Ancestry;
import plausi.flow.Scope;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** Finds the dictionaries whose keys a function spells out, and that no other code can reach. */
final class LocalDictionaries {
  private static final Set<String> READERS = Set.of("get", "items", "keys", "values", "copy");
  private static final int MOST_KEYS = 48;

  private LocalDictionaries() {}

  /** The keys of a display; null unless all are string literals. */
  static @Nullable List<String> keys(@Nullable Expr value) {
    if (!(value instanceof Expr.DictDisplay display) || display.entries().size() > MOST_KEYS) {
      return null;
    }
    List<String> keys = new ArrayList<>();
    for (Expr.Entry entry : display.entries()) {
      if (!(entry.key() instanceof Expr.Str key) || key.bytes()) {
        return null;
      }
      keys.add(key.value());
    }
    return keys;
  }

  /**
   * The offset from which a variable's dictionary may have keys that do not show: where it is first
   * handed on, or given a computed key. Within a loop, that is the start of the loop.
   */
  static int closedUntil(Scope scope, String name) {
    Set<Integer> harmless = new HashSet<>();
    int[] first = {Integer.MAX_VALUE};
    Nodes.walk(
        scope.node(),
        node -> {
          Expr read = harmlessRead(node);
          if (read instanceof Expr.Name) {
            harmless.add(read.start());
          } else if (node instanceof Expr.Name use && use.id().equals(name)) {
            first[0] = Math.min(first[0], opensAt(scope, use, harmless.contains(use.start())));
          }
          return true;
        });
    return first[0];
  }

  private static int opensAt(Scope scope, Expr.Name use, boolean harmless) {
    List<Node> around = Ancestry.of(scope.node(), use.start());
    int start = harmless ? Integer.MAX_VALUE : use.start();
    for (Node node : around.subList(1, around.size())) {
      if (node instanceof Stmt.FunctionDef
          || node instanceof Stmt.ClassDef
          || node instanceof Expr.Lambda) {
        return 0;
      } else if (!harmless && (node instanceof Stmt.For || node instanceof Stmt.While)) {
        start = Math.min(start, node.start());
      }
    }
    return start;
  }

  private static @Nullable Expr harmlessRead(Node node) {
    if (node instanceof Expr.Subscript item && Spot.of(item) != null) {
      return item.value();
    } else if (node instanceof Expr.Attribute method && READERS.contains(method.name())) {
      return method.value();
    } else if (node instanceof Stmt.Assign assign && assign.targets().size() == 1) {
      return assign.targets().get(0);
    } else if (node instanceof Stmt.AnnotatedAssign assign) {
      return assign.target();
    }
    return node instanceof Stmt.Return exit ? exit.value() : null;
  }
}
