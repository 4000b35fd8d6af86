package plausi.infer.models;

import java.util.ArrayList;
import java.util.List;
import plausi.infer.Context;
import plausi.scope.OwnNodes;
import plausi.scope.Reach;
import plausi.syntax.Expr;
import plausi.syntax.Stmt;

/** The annotated names of a class body, from which generators of code make fields. */
final class Fields {
  private Fields() {}

  /** In order, leaving out those for other interpreters. */
  static List<Stmt.AnnotatedAssign> declaredIn(Context body) {
    List<Stmt.AnnotatedAssign> fields = new ArrayList<>();
    OwnNodes.forEach(
        body.scope(),
        node -> {
          if (node instanceof Stmt.AnnotatedAssign field && field.target() instanceof Expr.Name) {
            Reach reach = body.flow().reachAt(field.start());
            if (!body.inference().reachability.isRuledOut(body, reach)
                && !body.inference().reachability.isTypingOnly(body, reach)) {
              fields.add(field);
            }
          }
        });
    return fields;
  }

  /** Whether an annotation, quoted or not, is this form with or without a subscript. */
  static boolean isMarked(Context body, Stmt.AnnotatedAssign field, String form) {
    return body.scope()
        .tree()
        .textOf(field.annotation())
        .matches("(?s)[\"']?(\\w+\\.)*" + form + "\\b.*");
  }
}
