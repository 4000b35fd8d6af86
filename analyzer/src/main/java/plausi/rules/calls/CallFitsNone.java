package plausi.rules.calls;

import java.util.List;
import plausi.config.Severity;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.CallVerdict;
import plausi.syntax.Expr;
import plausi.syntax.Node;

/** Reports calls that are probably refused. */
final class CallFitsNone extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "call-fits-none",
          Severity.WARNING,
          "A call that very likely does not fit its callee",
          """
      The callee is not wholly known, so this is not proven. Reported are a call that the callees seen to
      arrive refuse; one that every method and function of its name would refuse, in the project and its
      libraries; and one that does not fit a function whose decorator cannot be followed, where other calls
      show that the decorator keeps the signature.
      """,
          """
      class Mailer:
          def send_invoice(self, customer, amount):
              print(customer, amount)

      def bill(mailer):
          mailer.send_invoice("Acme")
      """,
          """
      class Mailer:
          def send_invoice(self, customer, amount):
              print(customer, amount)

      def bill(mailer):
          mailer.send_invoice("Acme", 20)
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
    CallVerdict verdict = CallRules.verdict((Expr.Call) node, context);
    boolean seen = !verdict.callee().possibilities().isEmpty();
    // Earlier releases reported a callee that is seen under the other code.
    if (verdict.verdict().isLikely()
        && verdict.mismatch() != null
        && !(seen && context.ignores("call-arg"))) {
      new Refusal((Expr.Call) node, verdict.mismatch(), context)
          .report(
              verdict.crash(context.code()), seen ? "" : "this call fits nothing of its name: ");
    }
  }
}
