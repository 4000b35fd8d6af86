package plausi.rules.calls;

import java.util.List;
import plausi.config.Severity;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.CallVerdict;
import plausi.syntax.Expr;
import plausi.syntax.Node;

/** Reports calls that nothing of their name would accept. */
final class CallFitsNone extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "call-fits-none",
          Severity.WARNING,
          "A call, on an object that is not known, that fits nothing of that name",
          """
      The receiver is not known, but every method and function of this name, in the project and the
      standard library, would refuse the arguments, and no installed package that the project imports has
      the name. Also reported: a call that does not fit a function whose decorator cannot be followed,
      where the project's other calls show that the decorator keeps the signature.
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
