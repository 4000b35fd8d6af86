package plausi.rules.style;

import java.util.List;
import plausi.config.Severity;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.Literals;
import plausi.flow.Source;
import plausi.infer.Context;
import plausi.infer.values.ClassRef;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** Reports classes whose instances can hold nothing. */
final class EmptySlots extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "empty-slots",
          Severity.OFF,
          "An empty `__slots__`",
          """
          Instances of the class can have no attributes. A class with bases, or with subclasses in the project, is
          spared: there an empty `__slots__` is the way to avoid adding a `__dict__`.
          """,
          """
          class Point:
              __slots__ = ()
          """,
          """
          class Point:
              __slots__ = ("x", "y")
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    Context code = context.code();
    Flow.Variable slots = code.id().isClass() ? code.flow().local("__slots__") : null;
    if (slots == null || slots.bindings().size() != 1) {
      return;
    }
    Binding binding = slots.bindings().get(0);
    List<Expr> items = Literals.items(Source.expressionOf(binding.source()));
    if (items != null
        && items.isEmpty()
        && code.scope().node() instanceof Stmt.ClassDef type
        && type.arguments().stream().allMatch(base -> Nodes.lastName(base.value()).equals("object"))
        && context.semantics().index().isComplete()
        && context.semantics().classes().children(new ClassRef(code.id())).isEmpty()) {
      context.report(
          binding.target().range(),
          "'__slots__' is empty, so a '" + code.id().name() + "' can have no attributes");
    }
  }
}
