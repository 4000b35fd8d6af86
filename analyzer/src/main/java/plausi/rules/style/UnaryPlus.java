package plausi.rules.style;

import java.util.List;
import plausi.config.Severity;
import plausi.infer.values.Possibility.Instance;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Operator;

/** Reports a plus sign before a variable. */
final class UnaryPlus extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "unary-plus",
          Severity.OFF,
          "A unary `+` on a variable",
          """
          It leaves an ordinary number as it is: `++count` does not count, and `total =+ step` does not add.
          Values known to be of a class that gives it a meaning, such as `Decimal` and `Counter`, are spared.
          """,
          """
          count = 0
          count = ++count
          """,
          """
          count = 0
          count += 1
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Expr.Unary.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Expr.Unary unary = (Expr.Unary) node;
    String name = Nodes.dottedName(unary.operand());
    if (unary.operator() == Operator.PLUS
        && name != null
        && !context.code().valueOf(unary.operand()).any(Instance.class::isInstance)) {
      context.report(unary.range(), "'+" + name + "' leaves a number as it is; to add, write '+='");
    }
  }
}
