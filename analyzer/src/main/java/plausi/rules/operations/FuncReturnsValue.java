package plausi.rules.operations;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import plausi.config.Severity;
import plausi.flow.Flow;
import plausi.flow.Literals;
import plausi.flow.OwnNodes;
import plausi.flow.ScopeId;
import plausi.infer.Context;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Callees;
import plausi.semantic.Crash;
import plausi.semantic.Nones;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.text.Range;
import plausi.text.TextEdit;

/** Reports keeping the result of a function that has none. */
final class FuncReturnsValue extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "func-returns-value",
          Severity.WARNING,
          "Assigning the result of a function that returns nothing",
          """
          The variable is always None. Either the function changes its object in place, as `list.sort`
          and `random.shuffle` do, or it lacks a `return`.

          A variable must be read, and never tested. Functions that say `return None`, and
          methods that a subclass may override, are left alone.
          """,
          """
          names = ["Grace", "Ada"]
          names = names.sort()
          print(names)
          """,
          """
          names = ["Grace", "Ada"]
          names.sort()
          print(names)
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
    return List.of(Stmt.Assign.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Stmt.Assign assign = (Stmt.Assign) node;
    Context code = context.code();
    Expr target = assign.targets().get(0);
    if (!(assign.value() instanceof Expr.Call call)
        || code.id().inStub()
        || Literals.items(target) != null) {
      return;
    }
    ScopeId function = Nones.returningNothing(code, call);
    if (function == null
        || (target instanceof Expr.Name name && !isUsedAsValue(code, name))
        // Closing something and forgetting it in one statement is an idiom.
        || (target instanceof Expr.Attribute && function.isMethod() && !function.inStub())) {
      return;
    }
    String written = context.textOf(target);
    boolean inPlace =
        assign.targets().size() == 1
            && call.callee() instanceof Expr.Attribute method
            && context.textOf(method.value()).equals(written)
            && call.end() == assign.end();
    context.report(
        Callees.nameRange(call),
        function.name() + "() returns nothing, so this assigns None",
        context.related(function, "this function returns nothing"),
        inPlace
            ? List.of(
                new Fix(
                    "Remove the assignment",
                    List.of(new TextEdit(new Range(assign.start(), call.start()), "")),
                    false))
            : List.of());
  }

  /** A result that is only handed on, or is tested, is kept on purpose. */
  private static boolean isUsedAsValue(Context code, Expr.Name target) {
    Flow.Variable variable = code.flow().local(target.id());
    if (variable != null && variable.isNarrowed()) {
      return false;
    }
    Set<Integer> harmless = new HashSet<>();
    List<Node> uses = new ArrayList<>();
    OwnNodes.forEach(
        code.scope(),
        node -> {
          if (node instanceof Stmt.Return exit
              && exit.value() instanceof Expr.Name name
              && code.id().isMethod()) {
            harmless.add(name.start());
          } else if (node instanceof Stmt.Assert
              || (node instanceof Expr.Call call
                  && Nodes.lastName(call.callee()).startsWith("assert"))) {
            OwnNodes.forEach(node, inner -> harmless.add(inner.start()));
          } else if (node instanceof Expr.Name name
              && name.id().equals(target.id())
              && !harmless.contains(name.start())
              && code.flow().versionAt(name).bindings().stream()
                  .map(binding -> binding.target().start())
                  .toList()
                  .equals(List.of(target.start()))) {
            uses.add(name);
          }
        });
    return !uses.isEmpty();
  }
}
