package plausi.rules.calls;

import java.util.List;
import plausi.config.Severity;
import plausi.infer.values.Signature;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.CallTargets;
import plausi.semantic.Crash;
import plausi.semantic.Verdict;
import plausi.syntax.Expr;
import plausi.syntax.Node;

/** Reports calls that one of their few targets refuses. */
final class CallTarget extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "call-target",
          Severity.OFF,
          "A call that one of its listed targets refuses",
          """
          The call raises `TypeError` for one entry of a dictionary of functions or classes, or
          for one subclass: the subclass inherits a method that calls `self.__class__(...)`,
          `type(self)(...)` or a method that it overrides, with arguments that it does not take. A
          call behind a test is left alone.
          It is off by default, since a subclass often never uses what it inherits.
          """,
          """
          class Box:
              def copy(self):
                  return type(self)()

          class Crate(Box):
              def __init__(self, size):
                  self.size = size

          Crate(3).copy()
          """,
          """
          import copy

          class Box:
              def copy(self):
                  return copy.copy(self)

          class Crate(Box):
              def __init__(self, size):
                  self.size = size

          Crate(3).copy()
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.TYPE_ERROR;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Expr.Call.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Expr.Call call = (Expr.Call) node;
    CallTargets.Misfit misfit = CallTargets.of(context.code(), call);
    if (misfit == null) {
      return;
    }
    Verdict whole = CallRules.verdict(call, context).verdict();
    if (!whole.isProven() && !whole.isLikely()) {
      Signature called = misfit.mismatch().called();
      context.report(
          CallRules.calleeRange(call),
          misfit.when()
              + ", "
              + called.name()
              + "()"
              + CallRules.problem(misfit.mismatch())
              + "; it takes "
              + called.parameterText(),
          context.related(called.origin(), called.name() + "() is defined here"),
          List.of());
    }
  }
}
