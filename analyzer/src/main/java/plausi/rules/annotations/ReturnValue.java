package plausi.rules.annotations;

import java.util.List;
import plausi.config.Severity;
import plausi.infer.Context;
import plausi.infer.values.Value;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Contradictions;
import plausi.semantic.Crash;
import plausi.semantic.Instantiation;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.TextEdit;

/** Reports returned values that contradict the function's annotation. */
final class ReturnValue extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "return-value",
          Severity.WARNING,
          "A returned value that certainly contradicts the annotation",
          """
          The function declares its result, and this `return` certainly gives something else. A value
          returned from `__init__` is reported even without an annotation. Unknown values always pass.
          """,
          """
          def label(count: int) -> str:
              return count + 1
          """,
          """
          def label(count: int) -> str:
              return str(count + 1)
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
    return List.of(Stmt.Return.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Context code = context.code();
    Expr returned = ((Stmt.Return) node).value();
    if (code.id().isMethod() && code.id().name().equals("__init__")) {
      if (returned != null && Instantiation.isSomething(code, returned)) {
        context.report(
            returned.range(),
            "__init__() must return None",
            List.of(),
            returned instanceof Expr.Name
                ? List.of(
                    new Fix("Return nothing", List.of(new TextEdit(node.range(), "return")), false))
                : List.of());
      }
      return;
    }
    Expr annotation = AnnotationRules.declaredResult(code);
    if (annotation == null) {
      return;
    }
    Value declared = context.semantics().functions().declaredResult(code.id());
    Value actual =
        returned != null
            ? Contradictions.of(code, declared, returned)
            : Contradictions.excludesNone(declared) ? Value.NONE : null;
    if (actual != null) {
      context.report(
          returned == null ? node.range() : returned.range(),
          code.id().name()
              + "() returns "
              + Contradictions.describe(context.semantics(), declared, actual)
              + " here, but is declared to return "
              + AnnotationRules.text(code.scope(), annotation));
    }
  }
}
