package plausi.rules.mistakes;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import plausi.config.Severity;
import plausi.flow.Ancestry;
import plausi.flow.FlowNode;
import plausi.flow.NodeSearch;
import plausi.flow.OwnNodes;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Value;
import plausi.rules.Finding;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Crash;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Operator;
import plausi.syntax.Stmt;
import plausi.text.Location;
import plausi.text.TextEdit;

/** Reports dictionaries and sets that change size in their own loop. */
final class ResizedInLoop extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "resized-in-loop",
          Severity.WARNING,
          "A dictionary or set that changes size in its own loop",
          """
          The loop raises `RuntimeError` when it next asks for an element. Loop over a copy. A
          change after which the loop may end, or that another change may make up for, is left
          alone.
          """,
          """
          stock = {"pears": 0, "plums": 4}
          for product, count in stock.items():
              if count == 0:
                  del stock[product]
          """,
          """
          stock = {"pears": 0, "plums": 4}
          for product, count in list(stock.items()):
              if count == 0:
                  del stock[product]
          """);

  private static final Set<String> VIEWS = Set.of("items", "keys", "values");
  private static final Set<String> REMOVING =
      Set.of("pop", "popitem", "remove", "discard", "clear");
  private static final Set<String> ADDING = Set.of("add", "update", "setdefault");

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.of("RuntimeError").on(Crash.Basis.PROJECT);
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Stmt.For.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Stmt.For loop = (Stmt.For) node;
    Expr container =
        loop.iterable() instanceof Expr.Call call
                && call.arguments().isEmpty()
                && call.callee() instanceof Expr.Attribute view
                && VIEWS.contains(view.name())
            ? view.value()
            : loop.iterable();
    String name = Nodes.dottedName(container);
    if (name == null || loop.async()) {
      return;
    }
    List<Expr> removals = new ArrayList<>(0);
    List<Expr> additions = new ArrayList<>(0);
    List<Expr> rebindings = new ArrayList<>(0);
    for (Stmt statement : loop.body()) {
      OwnNodes.forEach(
          statement,
          inner -> {
            if (inner instanceof Stmt.Delete delete) {
              delete.targets().stream()
                  .filter(target -> isItem(target, name))
                  .forEach(removals::add);
            } else if (inner instanceof Stmt.Assign assign) {
              assign.targets().stream()
                  .filter(target -> isItem(target, name))
                  .forEach(additions::add);
              assign.targets().stream()
                  .filter(target -> (name + ".").startsWith(Nodes.dottedName(target) + "."))
                  .forEach(rebindings::add);
            } else if (inner instanceof Expr.Call call
                && call.callee() instanceof Expr.Attribute method
                && (REMOVING.contains(method.name()) || ADDING.contains(method.name()))
                && name.equals(Nodes.dottedName(method.value()))) {
              (REMOVING.contains(method.name()) ? removals : additions).add(call);
            }
          });
    }
    if (!rebindings.isEmpty() || removals.isEmpty() == additions.isEmpty()) {
      return;
    }
    for (Expr change : removals.isEmpty() ? additions : removals) {
      if ((!removals.isEmpty() || isNew(change, name, context))
          && goesOn(loop, change)
          && isHashTable(container, context)) {
        context.report(
            loop.iterable().range(),
            "'"
                + name
                + "' "
                + (removals.isEmpty() ? "grows" : "shrinks")
                + " while this loop runs over it; loop over a copy",
            List.of(
                new Finding.Related(
                    new Location(context.path(), change.range()), "its size changes here")),
            List.of(
                new Fix(
                    "Loop over a copy",
                    List.of(
                        TextEdit.insert(loop.iterable().start(), "list("),
                        TextEdit.insert(loop.iterable().end(), ")")),
                    false)));
        return;
      }
    }
  }

  private static boolean isItem(Expr target, String container) {
    return target instanceof Expr.Subscript item
        && container.equals(Nodes.dottedName(item.value()));
  }

  /** Whether a test has shown that the key which is stored is absent. */
  private static boolean isNew(Expr addition, String container, RuleContext context) {
    Expr key =
        addition instanceof Expr.Subscript item
            ? item.index()
            : addition instanceof Expr.Call call && !call.arguments().isEmpty()
                ? call.arguments().get(0).value()
                : null;
    return key != null
        && context
            .code()
            .flow()
            .reachAt(addition.start())
            .isBehind(
                step ->
                    step.isTest()
                        && step.expression() instanceof Expr.Compare test
                        && test.operators().get(0)
                            == (step.kind() == FlowNode.Kind.TRUE ? Operator.NOT_IN : Operator.IN)
                        && container.equals(Nodes.dottedName(test.operands().get(1)))
                        && context.textOf(test.operands().get(0)).equals(context.textOf(key)));
  }

  /** Whether nothing that follows a change may leave the loop. */
  private static boolean goesOn(Stmt.For loop, Expr change) {
    List<Node> after = new ArrayList<>();
    for (Node around : Ancestry.of(loop, change.start())) {
      if (around instanceof Stmt.Return || around instanceof Stmt.Raise) {
        return false;
      }
      around.forEachChild(
          child -> {
            if (child instanceof Stmt
                && child.start() >= change.end()
                && !(around instanceof Stmt.If choice
                    && !Ancestry.covers(choice.orElse(), change.start()))
                && !Ancestry.covers(loop.orElse(), child.start())) {
              after.add(child);
            }
          });
    }
    return !Each.any(
        after,
        next ->
            NodeSearch.any(
                next,
                each ->
                    each instanceof Stmt.Break
                        || each instanceof Stmt.Return
                        || each instanceof Stmt.Raise));
  }

  private static boolean isHashTable(Expr container, RuleContext context) {
    Semantics semantics = context.semantics();
    Value value = context.code().withCallers().valueOf(container).withoutNone();
    return !value.possibilities().isEmpty()
        && value.all(
            each -> {
              ClassRef type = semantics.values().classOf(each);
              return type != null
                  && type.scope().inStub()
                  && (semantics.classes().derivesFrom(type, "dict")
                      || semantics.classes().derivesFrom(type, "set"));
            });
  }
}
