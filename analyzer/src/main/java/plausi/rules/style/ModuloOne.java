package plausi.rules.style;

import java.util.List;
import java.util.Objects;
import plausi.config.Severity;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Value;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Operator;
import plausi.syntax.Stmt;

/** Reports the remainder of an integer divided by one. */
final class ModuloOne extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "modulo-one",
          Severity.OFF,
          "`% 1` on an integer",
          """
          The result is always 0. On a float it gives the fraction, and is not reported.
          """,
          """
          count = len(input())
          print(count % 1)
          """,
          """
          count = len(input())
          print(count % 2)
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Expr.Binary.class, Stmt.AugmentedAssign.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    if (node instanceof Expr.Binary binary) {
      check(node, binary.left(), binary.operator(), binary.right(), context);
    } else if (node instanceof Stmt.AugmentedAssign update) {
      check(node, update.target(), update.operator(), update.value(), context);
    }
  }

  private static void check(
      Node whole, Expr left, Operator operator, Expr right, RuleContext context) {
    if (operator == Operator.MODULO
        && right instanceof Expr.Num number
        && Objects.equals(number.value(), 1L)) {
      Value value = context.code().valueOf(left);
      if (value.isCertain()
          && value.all(each -> each instanceof Literal literal && literal.type().equals("int"))) {
        context.report(
            whole.range(), "an integer modulo 1 is always 0; to test for odd numbers, write '% 2'");
      }
    }
  }
}
