package plausi.rules.calls;

import java.util.List;
import plausi.config.Severity;
import plausi.infer.values.Signature;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Callbacks;
import plausi.semantic.Crash;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;

/** Reports callbacks that cannot take what they will be called with. */
final class CallbackArg extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "callback-arg",
          Severity.WARNING,
          "A callback that cannot take the arguments it will get",
          """
          The function raises `TypeError` once it is called back. That is known for the standard
          library, as with `sorted`, `map`, `Thread` and `submit`, and for functions of the
          project that call a parameter themselves.
          """,
          """
          ages = {"Ada": 36}
          print(sorted(ages.items(), key=lambda name, age: age))
          """,
          """
          ages = {"Ada": 36}
          print(sorted(ages.items(), key=lambda item: item[1]))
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
    Callbacks.Misfit misfit = Callbacks.of(context.code(), (Expr.Call) node);
    if (misfit == null) {
      return;
    }
    Signature called = misfit.mismatch().called();
    String name =
        misfit.callback() instanceof Expr.Lambda
            ? "the lambda"
            : Nodes.lastName(misfit.callback()) + "()";
    context.report(
        misfit.callback().range(),
        "when "
            + misfit.caller()
            + "() calls it, "
            + name
            + CallRules.problem(misfit.mismatch())
            + "; it takes "
            + called.parameterText(),
        context.related(called.origin(), "the callback is defined here"),
        List.of());
  }
}
