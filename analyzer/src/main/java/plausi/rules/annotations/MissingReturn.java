package plausi.rules.annotations;

import java.util.List;
import plausi.config.Severity;
import plausi.flow.Literals;
import plausi.infer.Context;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Contradictions;
import plausi.semantic.Crash;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;

/** Reports functions that end without the result they declare. */
final class MissingReturn extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "return",
          Severity.WARNING,
          "A function that declares a result, and ends without returning one",
          """
          The annotation has no room for None, which is what running off the end returns. A final
          loop, `match` or chain of conditions may cover every case, so it is not reported. Nor is a
          body that only holds a place.
          """,
          """
          def total(prices) -> int:
              result = sum(prices)
          """,
          """
          def total(prices) -> int:
              result = sum(prices)
              return result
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
  public void checkScope(RuleContext context) {
    Context code = context.code();
    Expr annotation = AnnotationRules.declaredResult(code);
    if (annotation == null
        || Literals.isNone(annotation)
        || code.flow().end().isDead()
        || code.scope().isPlaceholder()
        || code.scope().hasDecorator("abstractmethod")
        || !Contradictions.excludesNone(
            context.semantics().functions().declaredResult(code.id()))) {
      return;
    }
    if (runsOff(code.scope().body(), code)
        && context.semantics().flow().runs(code, code.flow().end())) {
      context.report(
          code.scope().nameRange(),
          code.id().name()
              + "() can end without a 'return', but is declared to return "
              + AnnotationRules.text(code.scope(), annotation));
    }
  }

  /** Whether a block plainly has a way to its end. */
  private static boolean runsOff(List<? extends Node> block, Context code) {
    if (block.isEmpty()) {
      return false;
    }
    Node last = block.get(block.size() - 1);
    if (last instanceof Stmt.If choice) {
      boolean alone =
          choice.branches().size() == 1
              && choice.orElse().isEmpty()
              && !(block.size() > 1 && block.get(block.size() - 2) instanceof Stmt.If);
      return alone
          || runsOff(choice.orElse(), code)
          || choice.branches().stream().anyMatch(branch -> runsOff(branch.body(), code));
    } else if (last instanceof Stmt.Try attempt) {
      return runsOff(attempt.orElse().isEmpty() ? attempt.body() : attempt.orElse(), code)
          || attempt.handlers().stream().anyMatch(handler -> runsOff(handler.body(), code));
    } else if (last instanceof Stmt.With with) {
      return runsOff(with.body(), code);
    } else if (last instanceof Stmt.Expression line) {
      // A call that cannot be followed may be one that always raises.
      Expr value = line.value() instanceof Expr.Await await ? await.value() : line.value();
      return !(value instanceof Expr.Call call)
          || (code.valueOf(call.callee()).isCertain()
              && !Semantics.of(code).functions().neverReturns(code, call));
    } else if (last instanceof Stmt.For || last instanceof Stmt.While) {
      return code.flow().returns().isEmpty() && last instanceof Stmt.For;
    }
    return last instanceof Stmt.Assign
        || last instanceof Stmt.AugmentedAssign
        || last instanceof Stmt.AnnotatedAssign
        || last instanceof Stmt.Pass;
  }
}
