package plausi.rules.classes;

import java.util.List;
import plausi.config.Severity;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.infer.values.ClassRef;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Callees;
import plausi.semantic.Crash;
import plausi.semantic.Instantiation;
import plausi.syntax.Expr;
import plausi.syntax.Node;

/** Reports instantiating a class whose initialiser returns something. */
final class InitReturn extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "init-return",
          Severity.ERROR,
          "Instantiating a class whose `__init__` returns a value",
          """
          The call raises `TypeError`, because `__init__` must return None. It does not if it returns a
          value, contains `yield`, or is `async`. The `return` itself is reported as `return-value`.
          """,
          """
          class Counter:
              def __init__(self):
                  self.count = 0
                  return self


          Counter()
          """,
          """
          class Counter:
              def __init__(self):
                  self.count = 0


          Counter()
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
    Expr.Call call = (Expr.Call) node;
    ClassRef type = ClassRules.instantiated(call, context);
    ScopeId method =
        type == null ? null : Instantiation.of(context.semantics()).returningInitialiser(type);
    if (type == null || method == null) {
      return;
    }
    Scope initialiser = context.semantics().scope(method);
    context.report(
        Callees.nameRange(call),
        "'"
            + type.name()
            + "' cannot be instantiated: its __init__() "
            + (initialiser.isAsync()
                ? "is async"
                : initialiser.declarations().isGenerator() ? "is a generator" : "returns a value")
            + ", but must return None",
        context.related(method, "__init__() is defined here"),
        List.of());
  }
}
