package plausi.rules.calls;

import java.util.List;
import plausi.config.Severity;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.CallVerdict;
import plausi.semantic.Descriptions;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;

/** Reports calls of what cannot be called. */
final class NotCallable extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "not-callable",
          Severity.ERROR,
          "Calling what cannot be called",
          """
      The call raises `TypeError`: the value is a number, a string, a container, a module, or an instance
      of a class with no `__call__`. The usual causes are a property called like a method, a variable that
      hides a function, and a module called in place of the class in it.
      """,
          """
      max = 100
      print(max(3, 4))
      """,
          """
      highest = 100
      print(max(3, 4))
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
    Expr.Call call = (Expr.Call) node;
    CallVerdict verdict = CallRules.verdict(call, context);
    if (verdict.verdict().isProven() && verdict.mismatch() == null) {
      String name = Nodes.lastName(call.callee());
      context.report(
          verdict.crash(context.code()),
          CallRules.calleeRange(call),
          (name.isEmpty() ? "this value" : "'" + name + "'")
              + " cannot be called: it is "
              + (verdict.callee().all(ModuleObject.class::isInstance) ? "" : "of type ")
              + Descriptions.subject(context.semantics(), verdict.callee()));
    }
  }
}
