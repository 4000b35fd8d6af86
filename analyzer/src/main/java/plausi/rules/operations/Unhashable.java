package plausi.rules.operations;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Value;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Assumptions;
import plausi.semantic.CallArguments;
import plausi.semantic.Crash;
import plausi.semantic.Hashability;
import plausi.semantic.Operands;
import plausi.semantic.Semantics;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Operator;

/** Reports keys and set members that cannot be hashed. */
final class Unhashable extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "unhashable",
          Severity.ERROR,
          "A key or set member that cannot be hashed",
          """
          The line raises `TypeError`. Lists, dictionaries and sets have no hash. Nor has an
          instance of a class that defines `__eq__` without `__hash__`, or of a dataclass that is
          not frozen.
          """,
          """
          visited = {}
          visited[[0, 0]] = True
          """,
          """
          visited = {}
          visited[0, 0] = True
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
    return List.of(
        Expr.Entry.class,
        Expr.SetDisplay.class,
        Expr.Comprehension.class,
        Expr.Subscript.class,
        Expr.Compare.class,
        Expr.Call.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    if (node instanceof Expr.Entry entry && entry.key() != null) {
      check(entry.key(), null, "", context);
    } else if (node instanceof Expr.SetDisplay set) {
      set.items().forEach(item -> check(item, null, "", context));
    } else if (node instanceof Expr.Comprehension made
        && (made.kind() == Expr.Comprehension.Kind.SET
            || made.kind() == Expr.Comprehension.Kind.DICT)) {
      check(made.element(), null, "", context);
    } else if (node instanceof Expr.Subscript item) {
      check(item.index(), item.value(), "dict", context);
    } else if (node instanceof Expr.Compare test
        && (test.operators().get(0) == Operator.IN || test.operators().get(0) == Operator.NOT_IN)) {
      check(test.operands().get(0), test.operands().get(1), "dict", context);
      Value sought =
          isConstant(test.operands().get(0))
              ? null
              : Operands.certain(context.code(), test.operands().get(0));
      // A set is looked for as if it were frozen.
      if (sought != null && !sought.any(each -> isSet(each, context))) {
        check(test.operands().get(0), test.operands().get(1), "set", context);
      }
    } else if (node instanceof Expr.Call call
        && !call.arguments().isEmpty()
        && call.arguments().get(0).kind() == Argument.Kind.POSITIONAL) {
      Expr key = call.arguments().get(0).value();
      if (call.callee() instanceof Expr.Attribute method) {
        switch (method.name()) {
          case "add" -> check(key, method.value(), "set", context);
          case "get", "setdefault" -> check(key, method.value(), "dict", context);
          default -> {}
        }
      } else if (CallArguments.isBuiltinCall(context.code(), call, "hash")) {
        check(key, null, "", context);
      }
    }
  }

  private static boolean isSet(Possibility value, RuleContext context) {
    ClassRef type = context.semantics().values().classOf(value);
    return type == null || context.semantics().classes().derivesFrom(type, "set");
  }

  private static boolean isConstant(Expr key) {
    return key instanceof Expr.Str
        || key instanceof Expr.Num
        || key instanceof Expr.Slice
        || key instanceof Expr.Starred;
  }

  /** With a container, the key is hashed only if that is the builtin of this name. */
  private static void check(
      Expr key, @Nullable Expr container, String builtin, RuleContext context) {
    if (isConstant(key)) {
      return;
    }
    Semantics semantics = context.semantics();
    if (container != null) {
      Value holder = Operands.certain(context.code(), container);
      if (holder == null
          || !holder.all(each -> Operands.builtinName(semantics, each).equals(builtin))) {
        return;
      }
    }
    if (key instanceof Expr.Tuple parts) {
      parts.items().forEach(part -> check(part, container, builtin, context));
      return;
    }
    Value value = Operands.certain(context.code(), key);
    if (value != null
        && value.all(each -> Hashability.refusal(semantics, each) != null)
        && (container == null || !Assumptions.affects(context.code(), container))) {
      OperationRules.reportTypeError(
          context,
          key,
          Operands.describe(semantics, value)
              + " cannot be hashed"
              + Hashability.refusal(semantics, value.possibilities().get(0)),
          List.of());
    }
  }
}
