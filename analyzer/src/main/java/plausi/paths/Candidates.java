package plausi.paths;

import java.util.List;
import plausi.flow.Literals;
import plausi.infer.Context;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** The cheap test of whether a function has anything from which a suspect could start. */
final class Candidates {
  private Candidates() {}

  static boolean isWorthRunning(Context context) {
    if (hasNoneDefault(context.scope().parameters())) {
      return true;
    }
    boolean[] found = {false};
    context
        .scope()
        .declarations()
        .forEachNode(node -> found[0] = found[0] || isSeed(context, node));
    return found[0];
  }

  private static boolean hasNoneDefault(List<Parameter> parameters) {
    return parameters.stream().anyMatch(each -> Literals.isNone(each.defaultValue()));
  }

  private static boolean isSeed(Context context, Node node) {
    if (node instanceof Expr.Name name) {
      return Suspicions.mayBeUnbound(context, name);
    } else if (node instanceof Stmt.Assign assign) {
      return assign.value() instanceof Expr.DictDisplay;
    } else if (node instanceof Stmt.AnnotatedAssign assign) {
      return assign.value() instanceof Expr.DictDisplay;
    } else if (node instanceof Stmt.Branch branch) {
      return (branch.test() instanceof Expr.Unary not ? not.operand() : branch.test())
          instanceof Expr.Name;
    } else if (node instanceof Expr.Call call) {
      EnteredCalls.Entered callee = EnteredCalls.enter(context, call);
      return callee != null && hasNoneDefault(callee.omitted());
    }
    return node instanceof Expr.Constant constant && Literals.isNone(constant);
  }
}
