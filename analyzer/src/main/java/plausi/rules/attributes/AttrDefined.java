package plausi.rules.attributes;

import java.util.List;
import java.util.Objects;
import plausi.config.Severity;
import plausi.infer.Descriptions;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Value;
import plausi.infer.verdicts.AttributeVerdict;
import plausi.infer.verdicts.Certainty;
import plausi.infer.verdicts.Stores;
import plausi.project.Resolution;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.rules.Suggestions;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.Range;
import plausi.text.Spelling;

/** Reports attributes that an object never gets. */
final class AttrDefined extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "attr-defined",
          Severity.ERROR,
          "An attribute that this instance, class or module never gets",
          """
      Reading it raises `AttributeError`, or `ImportError` in `from module import name`. An attribute
      counts as set if the class, a base, a subclass, a class mixed in with it, or any assignment in the
      project sets it. Also reported: reading an attribute in `__init__` before it is set, one that only a
      base's uncalled `__init__` sets, and assigning one that `__slots__` leaves no room for.

      Classes with `__getattr__`, computed `setattr` calls or an unreadable base are not reported here, nor
      are uses behind `hasattr` or a matching `except`. The `dynamic` setting names further such classes.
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
    if (node instanceof Stmt.ImportFrom statement) {
      checkImport(statement, context);
      return;
    }
    Expr.Attribute attribute = (Expr.Attribute) node;
    AttributeVerdict verdict = AttributeRules.verdict(attribute, context);
    if (verdict == null) {
      checkStore(attribute, context);
    } else if (verdict.certainty() == Certainty.RAISES) {
      report(verdict, attribute.name(), attribute.nameRange(), context);
    } else {
      (verdict.certainty() == Certainty.VERIFIED
              ? context.tally().attributesVerified
              : context.tally().attributesSkipped)
          .increment();
    }
  }

  private static void checkImport(Stmt.ImportFrom statement, RuleContext context) {
    if (!context.code().id().inStub()
        && context.inference().imports.resolve(context.code().id().file(), statement)
            instanceof Resolution.Found module) {
      for (Stmt.Alias alias : statement.names()) {
        AttributeVerdict verdict =
            alias.name().text().equals("*")
                ? null
                : AttributeVerdict.ofImport(context.code(), module, alias);
        if (verdict != null && verdict.certainty() == Certainty.RAISES) {
          report(verdict, alias.name().text(), alias.name().range(), context);
        }
      }
    }
  }

  private static void checkStore(Expr.Attribute attribute, RuleContext context) {
    Value receiver = Stores.refusing(context.code(), attribute);
    if (receiver != null) {
      context.report(
          attribute.nameRange(),
          Descriptions.subject(context.inference(), receiver)
              + " has no attribute '"
              + attribute.name()
              + "', and no __dict__ to add it to; list it in __slots__",
          AttributeRules.definitions(receiver, context),
          List.of());
    }
  }

  private static void report(
      AttributeVerdict verdict, String name, Range range, RuleContext context) {
    context.tally().attributesVerified.increment();
    String meant = AttributeRules.spelling(verdict, context);
    ClassRef base = verdict.skippedBase();
    String advice =
        switch (verdict.reason()) {
          case SET_LATER -> " yet; set it before this line";
          case BASE_NOT_INITIALISED ->
              "; "
                  + Objects.requireNonNull(base).name()
                  + ".__init__() sets it, but is never called";
          case NEVER_SET ->
              verdict
                      .receiver()
                      .all(
                          each ->
                              each instanceof Instance instance
                                  && instance.type().name().equals("CoroutineType"))
                  ? "; is an 'await' missing?"
                  : Spelling.didYouMean(meant);
        };
    context.report(
        range,
        Descriptions.subject(context.inference(), verdict.receiver())
            + " has no attribute '"
            + name
            + "'"
            + advice,
        AttributeRules.definitions(verdict.receiver(), context),
        Suggestions.replace(range, meant));
  }
}
