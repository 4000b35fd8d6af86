package plausi.rules.calls;

import java.util.List;
import plausi.config.Severity;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.rules.Tally;
import plausi.semantic.CallVerdict;
import plausi.syntax.Expr;
import plausi.syntax.Node;

/** Reports calls whose arguments cannot be bound. */
final class CallArg extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "call-arg",
          Severity.ERROR,
          "Too many, too few, unknown or repeated arguments",
          """
      The call raises `TypeError`. Arguments are bound as CPython binds them, for functions, methods,
      constructors and library functions, through decorators that can be read, and through `*args` and
      `**kwargs` that are passed on to another function. Where the callee may be one of several, the call is
      reported only if all of them refuse it.
      """,
          """
      def resize(width, height, keep_ratio=True):
          return width, height

      resize(640)
      """,
          """
      def resize(width, height, keep_ratio=True):
          return width, height

      resize(640, 480)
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
    context.note(Tally.Use.CALL, node.range(), verdict.verdict());
    if (verdict.verdict().isProven() && verdict.mismatch() != null) {
      new Refusal((Expr.Call) node, verdict.mismatch(), context)
          .report(verdict.crash(context.code()), "");
    }
  }
}
