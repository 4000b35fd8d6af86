package plausi.rules.attributes;

import java.util.List;
import plausi.config.Severity;
import plausi.infer.Descriptions;
import plausi.infer.verdicts.AttributeVerdict;
import plausi.infer.verdicts.Certainty;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.rules.Suggestions;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.text.Spelling;

/** Reports likely misspellings on objects that are not known. */
final class AttrNeverSet extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "attr-never-set",
          Severity.WARNING,
          "An attribute that nothing sets, read from an object that is not known",
          """
      Nothing in the project, the standard library or the installed packages that it imports sets this
      name or has it in a string, and there is evidence of a slip: it is one letter away from a name that
      is set, or the other attributes used on the same value single out a class. Values that may come from
      a library that cannot be read are left alone.
      """,
          """
      class Order:
          def __init__(self, quantity):
              self.quantity = quantity

      def is_empty(order):
          return order.quanttiy == 0
      """,
          """
      class Order:
          def __init__(self, quantity):
              self.quantity = quantity

      def is_empty(order):
          return order.quantity == 0
      """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Expr.Attribute.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Expr.Attribute attribute = (Expr.Attribute) node;
    AttributeVerdict verdict = AttributeRules.verdict(attribute, context);
    if (verdict != null && verdict.certainty() == Certainty.SUSPECT) {
      String meant = AttributeRules.spelling(verdict, context);
      String likely =
          meant != null
              ? Spelling.didYouMean(meant)
              : "; the value looks like "
                  + Descriptions.subject(context.inference(), verdict.receiver());
      context.report(
          attribute.nameRange(),
          "nothing sets an attribute '" + attribute.name() + "'" + likely,
          AttributeRules.definitions(verdict.receiver(), context),
          Suggestions.replace(attribute.nameRange(), meant));
    }
  }
}
