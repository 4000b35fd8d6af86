package plausi.rules.mistakes;

import java.util.List;
import java.util.function.Consumer;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Operator;
import plausi.syntax.Stmt;

/** Finds the expressions that are evaluated only for their truth. */
final class TruthTests {
  static final List<Class<? extends Node>> NODE_TYPES =
      List.of(
          Stmt.Branch.class,
          Stmt.While.class,
          Stmt.Assert.class,
          Expr.Conditional.class,
          Expr.Clause.class);

  private TruthTests() {}

  /** Visits the calls whose truth a node tests, through {@code not}, {@code and} and {@code or}. */
  static void forEachCall(Node node, Consumer<Expr.Call> visitor) {
    if (node instanceof Stmt.Branch branch) {
      visit(branch.test(), visitor);
    } else if (node instanceof Stmt.While loop) {
      visit(loop.test(), visitor);
    } else if (node instanceof Stmt.Assert assertion) {
      visit(assertion.test(), visitor);
    } else if (node instanceof Expr.Conditional choice) {
      visit(choice.test(), visitor);
    } else if (node instanceof Expr.Clause clause) {
      clause.conditions().forEach(condition -> visit(condition, visitor));
    }
  }

  private static void visit(Expr test, Consumer<Expr.Call> visitor) {
    if (test instanceof Expr.Call call) {
      visitor.accept(call);
    } else if (test instanceof Expr.Unary not && not.operator() == Operator.NOT) {
      visit(not.operand(), visitor);
    } else if (test instanceof Expr.Logical logical) {
      logical.operands().forEach(operand -> visit(operand, visitor));
    }
  }
}
