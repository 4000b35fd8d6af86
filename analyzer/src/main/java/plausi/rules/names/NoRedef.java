package plausi.rules.names;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import plausi.config.Severity;
import plausi.flow.Ancestry;
import plausi.flow.Binding;
import plausi.flow.OwnNodes;
import plausi.flow.Scope;
import plausi.flow.Source;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** Reports definitions that are replaced before anything uses them. */
final class NoRedef extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "no-redef",
          Severity.WARNING,
          "A function or class replaced by another of its name in the same block",
          """
      The first definition can never be used, which usually means that a copy was not renamed; a test so
      replaced never runs. Overloads, property setters, decorated functions that may register themselves,
      and definitions used in between are left alone.
      """,
          """
      def test_total():
          assert sum([1, 2]) == 3

      def test_total():
          assert sum([]) == 0
      """,
          """
      def test_total():
          assert sum([1, 2]) == 3

      def test_empty_total():
          assert sum([]) == 0
      """);

  private static final Set<String> NOT_REGISTERING =
      Set.of(
          "staticmethod",
          "classmethod",
          "property",
          "abstractmethod",
          "dataclass",
          "parametrize",
          "cached_property");

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    if (context.code().scope().children().size() < 2 || context.code().id().inStub()) {
      return;
    }
    for (Binding binding : context.code().flow().bindings()) {
      if (binding.source() instanceof Source.Defined second
          && binding.previous() instanceof Binding earlier
          && earlier.source() instanceof Source.Defined first
          && !binding.name().equals("_")
          && isPlain(first.definition())
          && !(first.definition() instanceof Stmt.ClassDef && context.code().id().isFunction())
          && isInSameBlock(context.code().scope(), first.definition(), second.definition())
          && !isUsedBetween(context, binding.name(), first.definition(), second.definition())) {
        context.report(
            binding.target().range(),
            "'"
                + binding.name()
                + "' is defined again, and replaces the first definition before that is used",
            NameRules.pointAt(earlier, "the first definition", context),
            List.of());
      }
    }
  }

  /** Whether a definition has no decorator that may register it. */
  private static boolean isPlain(Stmt definition) {
    List<Expr> decorators =
        definition instanceof Stmt.FunctionDef function
            ? function.decorators()
            : definition instanceof Stmt.ClassDef type ? type.decorators() : List.of();
    return decorators.stream()
        .allMatch(decorator -> NOT_REGISTERING.contains(Nodes.calledName(decorator)));
  }

  private static boolean isInSameBlock(Scope scope, Stmt first, Stmt second) {
    return parentOf(scope, first).range().equals(parentOf(scope, second).range());
  }

  private static Node parentOf(Scope scope, Stmt statement) {
    List<Node> path = Ancestry.of(scope.node(), statement.start());
    for (int i = 1; i < path.size(); i++) {
      if (path.get(i).range().equals(statement.range())) {
        return path.get(i - 1);
      }
    }
    return scope.node();
  }

  /** In a function, any call in between may reach the first definition through a closure. */
  private static boolean isUsedBetween(RuleContext context, String name, Stmt first, Stmt second) {
    // This reads the methods of the classes in between, which no fingerprint here covers.
    Scope scope = Objects.requireNonNull(context.file().scope(context.code().id()));
    List<Node> uses = new ArrayList<>();
    OwnNodes.forEach(
        scope,
        node -> {
          if (node.start() >= first.end()
              && node.end() <= second.end()
              && ((node instanceof Expr.Name use && use.id().equals(name))
                  || (node instanceof Stmt.Expression line
                      && line.value() instanceof Expr.Call
                      && !scope.id().isClass()))) {
            uses.add(node);
          }
        });
    for (Scope child : scope.children()) {
      if (child.node().start() >= first.end()
          && child.node().end() <= second.end()
          && (child.id().isClass() || scope.id().isFunction())) {
        child
            .body()
            .forEach(
                statement ->
                    Nodes.walk(
                        statement,
                        node ->
                            !(node instanceof Expr.Name use
                                && use.id().equals(name)
                                && uses.add(node))));
      }
    }
    return !uses.isEmpty();
  }
}
