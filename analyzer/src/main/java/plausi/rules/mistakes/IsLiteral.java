package plausi.rules.mistakes;

import java.util.List;
import plausi.config.Severity;
import plausi.flow.Literals;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.rules.Suggestions;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Operator;
import plausi.text.Range;

/** Reports tests of identity with a literal. */
final class IsLiteral extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "is-literal",
          Severity.WARNING,
          "`is` with a literal",
          """
          `is` asks whether two values are one object. For equal numbers, strings and tuples that
          depends on the interpreter, and for a new list, set or dictionary it is never so.
          """,
          """
          def is_done(state):
              return state is "done"
          """,
          """
          def is_done(state):
              return state == "done"
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Expr.Compare.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Expr.Compare chain = (Expr.Compare) node;
    for (int i = 0; i < chain.operators().size(); i++) {
      Operator operator = chain.operators().get(i);
      Expr left = chain.operands().get(i);
      Expr right = chain.operands().get(i + 1);
      if ((operator == Operator.IS || operator == Operator.IS_NOT)
          && (isLiteral(left) || isLiteral(right))) {
        String meant = operator == Operator.IS ? "==" : "!=";
        String between = context.code().scope().tree().text().substring(left.end(), right.start());
        boolean plain = !between.contains("#") && between.contains(operator.symbol());
        int start = left.end() + between.indexOf(operator.symbol());
        Range range = plain ? new Range(start, start + operator.symbol().length()) : chain.range();
        context.report(
            range,
            "'"
                + operator.symbol()
                + "' with a literal compares identity, not value; use '"
                + meant
                + "'",
            List.of(),
            Suggestions.replace(range, plain ? meant : null));
      }
    }
  }

  private static boolean isLiteral(Expr operand) {
    return operand instanceof Expr.Str
        || operand instanceof Expr.FString
        || operand instanceof Expr.Num
        || operand instanceof Expr.DictDisplay
        || Literals.items(operand) != null
        || (operand instanceof Expr.Unary signed
            && signed.operator() != Operator.NOT
            && signed.operand() instanceof Expr.Num);
  }
}
