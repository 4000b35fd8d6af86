package plausi.rules.style;

import java.util.List;
import plausi.config.Severity;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;

/** Reports code that is run from a string. */
final class ExecEval extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "exec-eval",
          Severity.OFF,
          "A call to `exec` or `eval`",
          """
          No checker can see what the string does, and text from outside can do anything.
          """,
          """
          print(eval(input()))
          """,
          """
          import ast

          print(ast.literal_eval(input()))
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Expr.Call.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Expr callee = ((Expr.Call) node).callee();
    String name = Nodes.lastName(callee);
    if ((name.equals("exec") || name.equals("eval"))
        && context.code().valueOf(callee).equals(context.semantics().modules().builtin(name))) {
      context.report(callee.range(), name + "() runs code that cannot be checked");
    }
  }
}
