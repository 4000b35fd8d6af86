package plausi.rules.size;

import java.util.List;
import plausi.config.Limit;
import plausi.config.Severity;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Expr;
import plausi.syntax.Node;

/** Reports long chains of attributes. */
final class TooManyDots extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "too-many-dots",
          Severity.OFF,
          "A chain of more attributes than `limits.attribute-chain`",
          """
          Such code depends on the insides of every object along the way. A call or a subscript ends a chain.
          """,
          """
          def city(order):
              return order.basket.owner.account.address.city.name
          """,
          """
          def city(address):
              return address.city.name
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Expr.Attribute.class);
  }

  /** Every start of a chain comes here; only the one that first passes the limit is reported. */
  @Override
  public void checkNode(Node node, RuleContext context) {
    Expr.Attribute last = (Expr.Attribute) node;
    int allowed = context.settings().limit(Limit.ATTRIBUTE_CHAIN);
    int length = 0;
    for (Expr link = last; link instanceof Expr.Attribute attribute; link = attribute.value()) {
      length++;
    }
    if (length - 1 == allowed) {
      context.report(
          last.nameRange(),
          "'"
              + last.name()
              + "' makes a chain of "
              + length
              + " attributes; the limit is "
              + allowed);
    }
  }
}
