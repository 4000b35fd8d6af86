package plausi.flow;

import java.util.function.Consumer;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** Walks the nodes that run in one scope: headers of nested definitions, but not their bodies. */
public final class OwnNodes implements Consumer<Node> {
  private final Consumer<Node> visitor;

  private OwnNodes(Consumer<Node> visitor) {
    this.visitor = visitor;
  }

  public static void forEach(Scope scope, Consumer<Node> visitor) {
    scope.body().forEach(new OwnNodes(visitor));
  }

  public static void forEach(Node root, Consumer<Node> visitor) {
    new OwnNodes(visitor).accept(root);
  }

  @Override
  public void accept(Node node) {
    visitor.accept(node);
    if (node instanceof Stmt.FunctionDef function) {
      function.decorators().forEach(this);
      function.typeParameters().forEach(this);
      function.parameters().forEach(this);
      if (function.returns() != null) {
        accept(function.returns());
      }
    } else if (node instanceof Stmt.ClassDef type) {
      type.decorators().forEach(this);
      type.typeParameters().forEach(this);
      type.arguments().forEach(this);
    } else if (node instanceof Expr.Lambda lambda) {
      lambda.parameters().forEach(this);
    } else {
      Nodes.forEachChild(node, this);
    }
  }
}
