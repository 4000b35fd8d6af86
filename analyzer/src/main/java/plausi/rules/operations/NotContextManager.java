package plausi.rules.operations;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.infer.values.Value;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Crash;
import plausi.semantic.Operands;
import plausi.semantic.Protocols;
import plausi.semantic.Semantics;
import plausi.syntax.Node;
import plausi.syntax.Stmt;

/** Reports {@code with} on what is no context manager. */
final class NotContextManager extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "not-context-manager",
          Severity.ERROR,
          "`with` on what is no context manager",
          """
          The statement raises: the value lacks `__enter__` or `__exit__`, or their asynchronous
          forms for `async with`, or one of them cannot take Python's arguments. A generator function
          needs `@contextlib.contextmanager` to be used in this way.
          """,
          """
          def announced():
              print("start")
              yield


          with announced():
              print("working")
          """,
          """
          import contextlib


          @contextlib.contextmanager
          def announced():
              print("start")
              yield


          with announced():
              print("working")
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return OperationRules.BAD_MANAGER;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Stmt.With.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Stmt.With statement = (Stmt.With) node;
    for (Stmt.WithItem item : statement.items()) {
      Value value = OperationRules.operand(context, item.manager());
      String reason = value == null ? null : reason(context.semantics(), value, statement.async());

      if (value != null && reason != null) {
        OperationRules.reportTypeError(
            context,
            item.manager(),
            Operands.describe(context.semantics(), value)
                + " cannot be used in '"
                + (statement.async() ? "async with" : "with")
                + "'"
                + reason,
            List.of());
      }
    }
  }

  /** Null if the value may serve. */
  private static @Nullable String reason(Semantics semantics, Value value, boolean async) {
    String prefix = async ? "__a" : "__";
    for (String method : List.of(prefix + "enter__", prefix + "exit__")) {
      int count = method.endsWith("exit__") ? 3 : 0;
      if (value.all(each -> Protocols.refuses(semantics, each, method, count))) {
        return ": " + Protocols.refusal(method, count);
      } else if (value.all(
          each ->
              Protocols.lacks(semantics, each, method)
                  || Protocols.isPlainClass(semantics, each))) {
        String advice = Protocols.advice(value);
        return advice.isEmpty() ? ": it has no " + method + "()" : advice;
      }
    }
    return null;
  }
}
