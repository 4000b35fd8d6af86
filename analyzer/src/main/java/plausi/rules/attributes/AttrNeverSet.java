package plausi.rules.attributes;

import java.util.List;
import plausi.config.Severity;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.AttributeVerdict;
import plausi.semantic.Descriptions;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;

/** Reports attributes that are probably missing. */
final class AttrNeverSet extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "attr-never-set",
          Severity.WARNING,
          "An attribute that the object very likely lacks",
          """
      The object is not wholly known, so this is not proven. Reported are a name that the objects seen to
      arrive lack; a name that nothing defines, if it is a slip away from one that is set or is called on
      what seems to be the project's object; and another class's name, where the way that the object is used
      elsewhere speaks against it. An object that lacks many names gets one warning for all.

      Values that may come from a library that cannot be read are left alone.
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
    return List.of(Expr.Attribute.class, Stmt.ImportFrom.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    for (AttributeRules.Read read : AttributeRules.reads(node, context)) {
      AttributeVerdict found = read.found();
      // Earlier releases reported an object that is seen under the other code.
      if (found.verdict().isLikely()
          && !(found.cause() != AttributeVerdict.Cause.GUESSED
              && context.ignores("attr-defined"))) {
        read.report(message(read, context), context);
      }
    }
  }

  private static String message(AttributeRules.Read read, RuleContext context) {
    AttributeVerdict found = read.found();
    String subject = Descriptions.subject(context.semantics(), found.receiver());
    if (found.cause() == AttributeVerdict.Cause.MANY_MISSING) {
      return subject
          + " lacks '"
          + read.name()
          + "' and many other names that are read from it; if it is filled in at run time, list it in the 'dynamic' setting";
    } else if (found.cause() == AttributeVerdict.Cause.NEVER_SET) {
      return subject + " has no attribute '" + read.name() + "'" + read.advice(context);
    }
    return (subject.isEmpty()
            ? "nothing sets an attribute '"
            : "the value looks like " + subject + ", which has no attribute '")
        + read.name()
        + "'"
        + read.advice(context);
  }
}
