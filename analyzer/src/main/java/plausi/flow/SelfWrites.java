package plausi.flow;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** Tells a method's writes to its own object from its writes to others. */
public final class SelfWrites {
  private SelfWrites() {}

  /** In {@code __new__} the object under construction is in a variable of any name. */
  public static boolean isSelf(Scope scope, @Nullable String selfName, Expr receiver) {
    if (selfName == null) {
      return false;
    }
    if (receiver instanceof Expr.Name name) {
      return name.id().equals(selfName)
          || (scope.id().name().equals("__new__") && isCreatedIn(scope, name.id()));
    }
    return receiver instanceof Expr.Call call && Nodes.lastName(call.callee()).equals("super");
  }

  private static boolean isCreatedIn(Scope scope, String variable) {
    List<Node> creations = new ArrayList<>();
    OwnNodes.forEach(
        scope,
        node -> {
          if (node instanceof Stmt.Assign assign
              && assign.value() instanceof Expr.Call call
              && Nodes.lastName(call.callee()).equals("__new__")
              && Nodes.lastName(assign.targets().get(0)).equals(variable)) {
            creations.add(node);
          }
        });
    return !creations.isEmpty();
  }
}
