package plausi.rules.operations;

import java.util.List;
import plausi.config.Severity;
import plausi.flow.NodeSearch;
import plausi.infer.values.Value;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Callees;
import plausi.semantic.Crash;
import plausi.semantic.Operands;
import plausi.semantic.Protocols;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;

/** Reports awaiting what is not awaitable. */
final class NotAwaitable extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "not-awaitable",
          Severity.ERROR,
          "`await` on a plain value",
          """
          The line raises `TypeError`: the value has no `__await__`. Usually the function that
          made it is not `async`, or a coroutine function is not called.
          """,
          """
          import time

          async def pause():
              await time.sleep(0)
          """,
          """
          import asyncio

          async def pause():
              await asyncio.sleep(0)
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
    return List.of(Expr.Await.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Expr awaited = ((Expr.Await) node).value();
    Semantics semantics = context.semantics();
    Value value = Operands.certain(context.code(), awaited);
    if (value == null
        || !value.all(each -> Protocols.lacks(semantics, each, "__await__", "send"))
        || isAskedAbout(awaited, context)) {
      return;
    }
    OperationRules.reportTypeError(
        context,
        awaited,
        Operands.describe(semantics, value)
            + " cannot be awaited"
            + (awaited instanceof Expr.Call call
                    && !Nodes.lastName(call.callee()).isEmpty()
                    && context
                        .code()
                        .valueOf(call.callee())
                        .all(each -> !Callees.functions(each).isEmpty())
                ? ": " + Nodes.lastName(call.callee()) + "() is not async"
                : Protocols.advice(value)),
        List.of());
  }

  /** Code that serves plain and async callees alike first asks which it has. */
  private static boolean isAskedAbout(Expr awaited, RuleContext context) {
    String name = Nodes.calledName(awaited);
    return context
        .semantics()
        .flow()
        .isGuarded(
            context.code(),
            awaited.start(),
            (scope, test) ->
                NodeSearch.any(
                    test,
                    node ->
                        node instanceof Expr part
                            && Nodes.lastName(part).equals(name)
                            && !name.isEmpty()));
  }
}
