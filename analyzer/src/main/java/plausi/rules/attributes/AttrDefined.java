package plausi.rules.attributes;

import java.util.List;
import java.util.Objects;
import plausi.config.Severity;
import plausi.infer.values.Value;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.rules.Tally;
import plausi.semantic.AttributeVerdict;
import plausi.semantic.Crash;
import plausi.semantic.Descriptions;
import plausi.semantic.Stores;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;

/** Reports attributes that an object never gets. */
final class AttrDefined extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "attr-defined",
          Severity.ERROR,
          "An attribute that this instance, class or module never gets",
          """
      Reading it raises `AttributeError`, or `ImportError` in `from module import name`. An attribute
      counts as set if the class, a base, a subclass or a class mixed in with it sets it, or an assignment
      elsewhere may reach this object. Also reported: reading an attribute in `__init__` before it is set,
      one that only a base's uncalled `__init__` sets, and assigning one that `__slots__` leaves no room for.

      Classes with `__getattr__`, an unreadable base or a `setattr` that may write the name are not reported
      here, nor are uses behind `hasattr` or a matching `except`. The `dynamic` setting names further such
      classes.
      """,
          """
      class Circle:
          def __init__(self, radius):
              self.radius = radius

          def diameter(self):
              return 2 * self.raduis

      Circle(1).diameter()
      """,
          """
      class Circle:
          def __init__(self, radius):
              self.radius = radius

          def diameter(self):
              return 2 * self.radius

      Circle(1).diameter()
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
    if (node instanceof Expr.Attribute attribute && context.code().flow().isStore(attribute)) {
      checkStore(attribute, context);
    }
    for (AttributeRules.Read read : AttributeRules.reads(node, context)) {
      context.note(Tally.Use.ATTRIBUTE, read.whole(), read.found().verdict());
      if (read.found().verdict().isProven()) {
        report(read, context);
      }
    }
  }

  private static void checkStore(Expr.Attribute attribute, RuleContext context) {
    Value receiver = Stores.refusing(context.code(), attribute);
    if (receiver != null) {
      context.report(
          Crash.of("AttributeError").on(Crash.Basis.PROJECT),
          attribute.nameRange(),
          Descriptions.subject(context.semantics(), receiver)
              + " has no attribute '"
              + attribute.name()
              + "', and no __dict__ to add it to; list it in __slots__",
          AttributeRules.definitions(receiver, context),
          List.of());
    }
  }

  private static void report(AttributeRules.Read read, RuleContext context) {
    AttributeVerdict found = read.found();
    String advice =
        switch (found.cause()) {
          case SET_LATER -> " yet; set it before this line";
          case BASE_NOT_INITIALISED ->
              "; "
                  + Objects.requireNonNull(found.skippedBase()).name()
                  + ".__init__() sets it, but is never called";
          default -> read.advice(context);
        };
    read.report(
        Descriptions.subject(context.semantics(), found.receiver())
            + " has no attribute '"
            + read.name()
            + "'"
            + advice,
        context);
  }
}
