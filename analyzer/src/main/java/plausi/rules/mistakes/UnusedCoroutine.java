package plausi.rules.mistakes;

import java.util.ArrayList;
import java.util.List;
import plausi.config.Severity;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.infer.Context;
import plausi.infer.values.Possibility;
import plausi.infer.values.Value;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Callees;
import plausi.semantic.Crash;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.TextEdit;

/** Reports calls of async functions whose coroutines are dropped. */
final class UnusedCoroutine extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "unused-coroutine",
          Severity.WARNING,
          "A coroutine that is never awaited",
          """
          Calling an `async def` function only makes a coroutine. If that is dropped, or just tested
          for truth, the function's body never runs.
          """,
          """
          import asyncio


          async def pause():
              asyncio.sleep(1)
          """,
          """
          import asyncio


          async def pause():
              await asyncio.sleep(1)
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
    List<Class<? extends Node>> types = new ArrayList<>(TruthTests.NODE_TYPES);
    types.add(Stmt.Expression.class);
    return types;
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    if (!(node instanceof Stmt.Expression line)) {
      TruthTests.forEachCall(node, call -> check(call, context));
    } else if (line.value() instanceof Expr.Call call) {
      check(call, context);
    }
  }

  private static void check(Expr.Call call, RuleContext context) {
    Context code = context.code();
    Value callee = code.valueOf(call.callee()).withoutNone();
    if (!callee.isCertain() || !callee.all(each -> makesCoroutine(context.semantics(), each))) {
      return;
    }
    ScopeId function = Callees.functions(callee.possibilities().get(0)).get(0);
    context.report(
        Callees.nameRange(call),
        function.name() + "() is async, and does not run unless it is awaited",
        context.related(function, function.name() + "() is defined here"),
        code.scope().isAsync()
            ? List.of(
                new Fix("Add 'await'", List.of(TextEdit.insert(call.start(), "await ")), false))
            : List.of());
  }

  private static boolean makesCoroutine(Semantics semantics, Possibility callee) {
    List<ScopeId> forms = Callees.functions(callee);
    for (ScopeId form : forms) {
      Scope function = semantics.scope(form);
      if (!function.isAsync() || function.declarations().isGenerator()) {
        return false;
      }
    }
    return !forms.isEmpty();
  }
}
