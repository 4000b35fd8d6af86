package plausi.rules.operations;

import java.util.ArrayList;
import java.util.List;
import plausi.config.Severity;
import plausi.flow.ScopeId;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Callees;
import plausi.semantic.Crash;
import plausi.semantic.Nones;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;

/** Reports uses of what is certainly None. */
final class NoneValue extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "none-value",
          Severity.ERROR,
          "An attribute of, call to, index into or iteration over None",
          """
          The line raises `AttributeError` or `TypeError`. A value counts as None if this scope
          assigned None to it on every path, has just tested that it is None, or took it from a
          function that returns nothing, such as `list.sort`.

          A value that only may be None is never reported. Nor is an attribute, or a variable that
          other code can set.
          """,
          """
          names = ["Grace", "Ada"]
          names = names.sort()
          print(names[0])
          """,
          """
          names = ["Grace", "Ada"]
          names.sort()
          print(names[0])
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
    List<Class<? extends Node>> types = new ArrayList<>(Iteration.NODE_TYPES);
    types.addAll(
        List.of(Expr.Attribute.class, Expr.Call.class, Expr.Subscript.class, Stmt.WithItem.class));
    return types;
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Iteration iteration = null;
    Expr subject;
    if (node instanceof Expr.Attribute attribute) {
      subject = attribute.value();
    } else if (node instanceof Expr.Call call) {
      subject = call.callee();
    } else if (node instanceof Expr.Subscript item) {
      subject = item.value();
    } else if (node instanceof Stmt.WithItem item) {
      subject = item.manager();
    } else {
      iteration = Iteration.at(node, context.code());
      subject = iteration == null ? null : iteration.iterable();
    }
    Nones.Cause cause = subject == null ? null : Nones.of(context.code(), subject);
    if (subject == null || cause == null) {
      return;
    } else if (node instanceof Expr.Attribute attribute) {
      if (!ScopeId.isDunder(attribute.name()) && !attribute.name().isEmpty()) {
        report(
            Crash.of("AttributeError"),
            subject,
            cause,
            "has no attribute '" + attribute.name() + "'",
            context);
      }
    } else {
      String use =
          iteration != null
              ? iteration.participle()
              : node instanceof Expr.Call
                  ? "called"
                  : node instanceof Expr.Subscript ? "indexed" : "used in 'with'";
      report(
          node instanceof Stmt.WithItem ? OperationRules.BAD_MANAGER : Crash.TYPE_ERROR,
          subject,
          cause,
          "cannot be " + use,
          context);
    }
  }

  private static void report(
      Crash crash, Expr subject, Nones.Cause cause, String consequence, RuleContext context) {
    ScopeId function = cause.function();
    String reason =
        function != null
            ? ": " + function.name() + "() returns nothing"
            : cause.tested() ? ": the test before it has just shown that" : "";
    context.report(
        crash,
        subject instanceof Expr.Call call ? Callees.nameRange(call) : subject.range(),
        (subject instanceof Expr.Name name ? "'" + name.id() + "'" : "this value")
            + " "
            + consequence
            + ", since it is None"
            + reason,
        context.related(function, "this function returns nothing"),
        List.of());
  }
}
