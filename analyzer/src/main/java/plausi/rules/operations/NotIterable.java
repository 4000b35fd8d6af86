package plausi.rules.operations;

import java.util.List;
import plausi.config.Severity;
import plausi.flow.Literals;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Value;
import plausi.rules.Fix;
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
import plausi.text.TextEdit;

/** Reports iteration over what has no elements. */
final class NotIterable extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "not-iterable",
          Severity.ERROR,
          "Iterating over, or unpacking, what has no elements",
          """
          The loop, comprehension, unpacking, `*` or `yield from` raises `TypeError`: the value has
          neither `__iter__` nor `__getitem__`, or has no `__aiter__` for `async for`. The usual
          causes are a missing `range`, a method that is not called, and a missing `await`.
          """,
          """
          names = ["Grace", "Ada"]
          for position in len(names):
              print(position)
          """,
          """
          names = ["Grace", "Ada"]
          for position in range(len(names)):
              print(position)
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
    return Iteration.NODE_TYPES;
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Iteration iteration = Iteration.at(node, context.code());
    Value value =
        iteration == null || (!iteration.async() && Literals.items(iteration.iterable()) != null)
            ? null
            : OperationRules.operand(context, iteration.iterable());
    if (iteration == null || value == null) {
      return;
    }
    Semantics semantics = context.semantics();
    String method = iteration.async() ? "__aiter__" : "__iter__";
    boolean refused = value.all(each -> Protocols.refuses(semantics, each, method, 0));
    if (!refused && !value.all(each -> hasNoElements(semantics, each, iteration.async()))) {
      return;
    }
    if (iteration.async() && mayBeAsyncExpression(value, iteration.iterable(), context)) {
      return;
    }
    String advice = Protocols.advice(value);
    // A coroutine of the generator-based kind delegates to others with 'yield from'.
    if (node instanceof Expr.Yield && advice.contains("await")) {
      return;
    }
    Expr iterable = iteration.iterable();
    boolean count =
        !iteration.unpacking()
            && !iteration.async()
            && value.all(each -> Operands.builtinName(semantics, each).equals("int"));
    OperationRules.reportTypeError(
        context,
        iterable,
        Operands.describe(semantics, value)
            + " cannot be "
            + iteration.participle()
            + (refused ? ": " + Protocols.refusal(method, 0) : count ? "; use range()" : advice),
        count
            ? List.of(
                new Fix(
                    "Count with range()",
                    List.of(
                        TextEdit.insert(iterable.start(), "range("),
                        TextEdit.insert(iterable.end(), ")")),
                    false))
            : List.of());
  }

  private static boolean hasNoElements(Semantics semantics, Possibility value, boolean async) {
    return Protocols.isPlainClass(semantics, value)
        || Protocols.switchesOff(semantics, value, async ? "__aiter__" : "__iter__")
        || (async
            ? Protocols.lacks(semantics, value, "__aiter__")
            : Protocols.lacks(semantics, value, "__iter__", "__getitem__"));
  }

  /** A generator expression is asynchronous if anything inside it awaits. */
  private static boolean mayBeAsyncExpression(Value value, Expr iterable, RuleContext context) {
    return value.any(
            each ->
                each instanceof Instance instance && instance.type().name().equals("GeneratorType"))
        && !(iterable instanceof Expr.Call call
            && context
                .code()
                .valueOf(call.callee())
                .all(
                    callee ->
                        Callees.functions(callee).stream()
                            .anyMatch(
                                form ->
                                    context.semantics().scope(form).declarations().isGenerator())));
  }
}
