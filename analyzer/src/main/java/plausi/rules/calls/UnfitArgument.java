package plausi.rules.calls;

import java.util.List;
import java.util.stream.Collectors;
import plausi.config.Severity;
import plausi.rules.Finding;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Crash;
import plausi.semantic.Operands;
import plausi.semantic.ParameterUses;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.text.Location;

/** Reports arguments that the function called is sure to fail on. */
final class UnfitArgument extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "unfit-argument",
          Severity.WARNING,
          "An argument that the called function cannot use",
          """
          The parameter has no annotation, but every run of the function reads an attribute of it,
          indexes it, iterates over it, calls it, computes with it or passes it on, and the
          argument's class does not allow that. Calls are followed three deep. A function that
          tests the parameter first is left alone.
          """,
          """
          def initials(names):
              return [name[0] for name in names]

          initials(2)
          """,
          """
          def initials(names):
              return [name[0] for name in names]

          initials(["Grace", "Ada"])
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
    ParameterUses.Fault fault =
        ParameterUses.of(context.semantics()).faultOf(context.code(), (Expr.Call) node);
    if (fault == null) {
      return;
    }
    context.report(
        Crash.of(fault.exception()),
        fault.argument().range(),
        "this argument is of type "
            + Operands.describe(context.semantics(), fault.given())
            + ", but "
            + fault.steps().get(0).function().name()
            + "() "
            + fault.steps().stream()
                .map(ParameterUses.Step::action)
                .collect(Collectors.joining(", which ")),
        fault.steps().stream()
            .map(
                step ->
                    new Finding.Related(
                        new Location(step.function().file(), step.range()),
                        step.function().name() + "() " + step.action()))
            .toList(),
        List.of());
  }
}
