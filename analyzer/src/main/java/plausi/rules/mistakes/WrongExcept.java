package plausi.rules.mistakes;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.infer.values.Value;
import plausi.rules.Finding;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Assumptions;
import plausi.semantic.CallArguments;
import plausi.semantic.Crash;
import plausi.semantic.Operands;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.text.Location;
import plausi.text.TextEdit;

/** Reports handlers that are written for the wrong exception. */
final class WrongExcept extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "wrong-except",
          Severity.WARNING,
          "A handler for an exception that its `try` does not raise",
          """
          The `try` holds one look-up or conversion, and its handlers name an exception that is
          easily mistaken for the one that it raises. A dictionary raises `KeyError`, a sequence
          `IndexError`, and `index`, `list.remove` and `int` of a string `ValueError`.
          """,
          """
          try:
              position = "a=b".index(":")
          except IndexError:
              position = 0
          """,
          """
          try:
              position = "a=b".index(":")
          except ValueError:
              position = 0
          """);

  private static final Set<String> CONFUSED =
      Set.of("builtins.KeyError", "builtins.IndexError", "builtins.ValueError");
  private static final Set<String> SEQUENCES = Set.of("str", "bytes", "list", "tuple");

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.of("ValueError").on(Crash.Basis.PROJECT);
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Stmt.Try.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Stmt.Try attempt = (Stmt.Try) node;
    if (attempt.body().size() != 1 || attempt.handlers().size() != 1) {
      return;
    }
    Stmt only = attempt.body().get(0);
    Expr operation =
        only instanceof Stmt.Assign assign
                && assign.targets().stream().allMatch(Expr.Name.class::isInstance)
            ? assign.value()
            : only instanceof Stmt.Return exit
                ? exit.value()
                : only instanceof Stmt.Expression line
                    ? line.value()
                    : only instanceof Stmt.Delete delete && delete.targets().size() == 1
                        ? delete.targets().get(0)
                        : null;
    Expr handled = attempt.handlers().get(0).type();
    if (operation == null || !(handled instanceof Expr.Name)) {
      return;
    }
    String caught = context.semantics().modules().qualifiedName(context.code(), handled);
    String raised = CONFUSED.contains(caught) ? raisedBy(operation, context) : null;
    if (raised != null
        && !caught.equals("builtins." + raised)
        && !Assumptions.affects(context.code(), operation)) {
      context.report(
          Crash.of(raised).on(Crash.Basis.PROJECT),
          operation.range(),
          "when this fails it raises "
              + raised
              + ", but the handler is for "
              + context.textOf(handled),
          List.of(
              new Finding.Related(new Location(context.path(), handled.range()), "the handler")),
          List.of(
              new Fix("Catch " + raised, List.of(new TextEdit(handled.range(), raised)), false)));
    }
  }

  /** Null unless one exception is all that an expression is likely to raise. */
  private static @Nullable String raisedBy(Expr operation, RuleContext context) {
    if (operation instanceof Expr.Binary sum && sum.right() instanceof Expr.Num) {
      return raisedBy(sum.left(), context);
    } else if (operation instanceof Expr.Subscript item && isQuiet(item.index())) {
      String type = builtinOf(item.value(), context);
      return type.equals("dict") ? "KeyError" : SEQUENCES.contains(type) ? "IndexError" : null;
    } else if (operation instanceof Expr.Call call
        && !call.arguments().isEmpty()
        && call.arguments().stream().allMatch(each -> isQuiet(each.value()))) {
      if (call.callee() instanceof Expr.Attribute method) {
        return switch (builtinOf(method.value(), context) + "." + method.name()) {
          case "str.index",
              "str.rindex",
              "bytes.index",
              "bytes.rindex",
              "list.index",
              "tuple.index",
              "list.remove" ->
              "ValueError";
          case "set.remove" -> "KeyError";
          case "dict.pop" -> call.arguments().size() == 1 ? "KeyError" : null;
          case "list.pop" -> "IndexError";
          default -> null;
        };
      }
      return (CallArguments.isBuiltinCall(context.code(), call, "int")
                  || CallArguments.isBuiltinCall(context.code(), call, "float"))
              && builtinOf(call.arguments().get(0).value(), context).equals("str")
          ? "ValueError"
          : null;
    }
    return null;
  }

  private static boolean isQuiet(Expr operand) {
    return operand instanceof Expr.Name
        || operand instanceof Expr.Str
        || operand instanceof Expr.Num
        || (operand instanceof Expr.Unary signed && isQuiet(signed.operand()));
  }

  private static String builtinOf(Expr operand, RuleContext context) {
    Value value =
        isQuiet(operand) || Nodes.dottedName(operand) != null
            ? context.code().valueOf(operand).withoutNone()
            : Value.UNKNOWN;
    Set<String> names =
        value.possibilities().stream()
            .map(each -> Operands.builtinName(context.semantics(), each))
            .collect(Collectors.toSet());
    return value.isCertain() && names.size() == 1 ? names.iterator().next() : "";
  }
}
