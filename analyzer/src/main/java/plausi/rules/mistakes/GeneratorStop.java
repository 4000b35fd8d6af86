package plausi.rules.mistakes;

import java.util.List;
import plausi.config.Severity;
import plausi.infer.Context;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Crash;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.TextEdit;

/** Reports generators that try to end by raising. */
final class GeneratorStop extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "generator-stop",
          Severity.WARNING,
          "`raise StopIteration` in a generator",
          """
          Since Python 3.7 this does not end the generator: its caller gets a `RuntimeError`. Use
          `return`.
          """,
          """
          def words(text):
              if not text:
                  raise StopIteration
              yield from text.split()
          """,
          """
          def words(text):
              if not text:
                  return
              yield from text.split()
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.of("StopIteration").on(Crash.Basis.PROJECT);
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Stmt.Raise.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Expr raised = ((Stmt.Raise) node).exception();
    Context code = context.code();
    if (raised == null || !code.scope().declarations().isGenerator()) {
      return;
    }
    String name =
        context
            .semantics()
            .modules()
            .qualifiedName(code, raised instanceof Expr.Call call ? call.callee() : raised);
    if (name.equals("builtins.StopIteration")
        || (code.scope().isAsync() && name.equals("builtins.StopAsyncIteration"))) {
      String exception = name.substring("builtins.".length());
      boolean bare = !(raised instanceof Expr.Call call) || call.arguments().isEmpty();
      context.report(
          Crash.of(exception).on(Crash.Basis.PROJECT),
          raised.range(),
          "in a generator, " + exception + " becomes a RuntimeError; use 'return'",
          List.of(),
          bare
              ? List.of(
                  new Fix(
                      "Replace with 'return'",
                      List.of(new TextEdit(node.range(), "return")),
                      false))
              : List.of());
    }
  }
}
