package plausi.rules.mistakes;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import plausi.config.Severity;
import plausi.flow.Binding;
import plausi.flow.Declarations;
import plausi.flow.Literals;
import plausi.flow.NodeSearch;
import plausi.flow.OwnNodes;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.flow.Version;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.values.ClassRef;
import plausi.rules.Fix;
import plausi.rules.Insertions;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;
import plausi.text.TextEdit;

/** Reports default values that calls change for each other. */
final class MutableDefault extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "mutable-default",
          Severity.WARNING,
          "A mutable default that is modified",
          """
          A default is made once, so what one call adds to it is still there in the next. A list, set
          or dictionary is reported if the function adds to it, or stores it in an attribute that the
          class adds to.

          A default that is only read is fine. So is one kept on purpose, under a name that starts
          with an underscore or contains `cache` or `memo`, or by a function that looks in it and
          returns what it finds.
          """,
          """
          def collect(item, found=[]):
              found.append(item)
              return found
          """,
          """
          def collect(item, found=None):
              if found is None:
                  found = []
              found.append(item)
              return found
          """);

  private static final Set<String> MAKERS =
      Set.of("list", "dict", "set", "defaultdict", "OrderedDict", "deque", "Counter", "bytearray");
  private static final Set<String> ADDING =
      Set.of("append", "appendleft", "add", "insert", "extend", "update", "setdefault");
  private static final Set<String> REMOVING = Set.of("pop", "popitem", "remove", "clear");

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    Scope function = context.code().scope();
    if (remembersResults(function)) {
      return;
    }
    for (Parameter parameter : function.parameters()) {
      Expr initial = parameter.defaultValue();
      String name = parameter.name().text();
      if (initial == null || !isMutable(initial) || name.matches("(?i)_.*|.*(cache|memo).*")) {
        continue;
      }
      Predicate<Expr> isDefault =
          use ->
              use instanceof Expr.Name read
                  && read.id().equals(name)
                  && holdsDefault(function.flow().versionAt(read));
      if (changes(function, isDefault, initial)
          || isChangedAsAttribute(isDefault, initial, context)) {
        context.report(
            initial.range(),
            "the default of '" + name + "' is modified, and so is shared between calls; use None",
            List.of(),
            fixes(function, name, initial));
      }
    }
  }

  private static boolean isMutable(Expr initial) {
    return initial instanceof Expr.ListDisplay
        || initial instanceof Expr.DictDisplay
        || initial instanceof Expr.SetDisplay
        || (initial instanceof Expr.Call call && MAKERS.contains(Nodes.lastName(call.callee())));
  }

  /** After a test of it and a replacement, as in {@code if not xs: xs = []}, it is the caller's. */
  private static boolean holdsDefault(Version version) {
    List<Binding> bindings = version.bindings();
    return bindings.stream().anyMatch(binding -> binding.source() instanceof Source.Passed)
        && bindings.stream()
            .allMatch(
                binding ->
                    binding.source() instanceof Source.Passed
                        || binding.source() instanceof Source.Augmented)
        && !(version instanceof Version.Narrowed narrowed
            && narrowed.outcome()
            && narrowed.test() instanceof Expr.Name);
  }

  private static boolean changes(Scope function, Predicate<Expr> isDefault, Expr initial) {
    List<Expr> items = Literals.items(initial);
    boolean filled = items != null && !items.isEmpty();
    List<Node> changes = new ArrayList<>();
    OwnNodes.forEach(
        function,
        node -> {
          Expr changed = null;
          if (node instanceof Expr.Call call && call.callee() instanceof Expr.Attribute method) {
            boolean changing =
                ADDING.contains(method.name()) || (filled && REMOVING.contains(method.name()));
            changed = changing ? method.value() : null;
          } else if (node instanceof Stmt.AugmentedAssign update) {
            changed =
                update.target() instanceof Expr.Subscript item && items == null
                    ? item.value()
                    : update.target();
          } else if (node instanceof Stmt.Assign assign
              && assign.targets().get(0) instanceof Expr.Subscript item
              && items == null) { // Setting an item of a list, as in count=[0], is the idiom for a
            // static variable.
            changed = item.value();
          }
          if (changed != null && isDefault.test(changed)) {
            changes.add(node);
          }
        });
    return !changes.isEmpty();
  }

  private static boolean isChangedAsAttribute(
      Predicate<Expr> isDefault, Expr initial, RuleContext context) {
    Context code = context.code();
    Semantics semantics = context.semantics();
    for (Declarations.Write write : code.scope().declarations().writes()) {
      Expr stored = Source.expressionOf(code.flow().sourceOf(write.site()));
      if (stored == null
          || !isDefault.test(stored)
          || !(code.scope().selfName() + "." + write.name()).equals(Nodes.dottedName(write.site()))
          || semantics.classes().writersIn(new ClassRef(code.id().parent()), write.name()).size()
              != 1) {
        continue;
      }
      for (ScopeId id :
          semantics.index().scopesInFile(code.id().file(), Fact.MUTATES, write.name())) {
        Scope method = semantics.scope(id);
        String attribute = method.selfName() + "." + write.name();
        if (id.parent().equals(code.id().parent())
            && changes(method, use -> attribute.equals(Nodes.dottedName(use)), initial)) {
          return true;
        }
      }
    }
    return false;
  }

  private static List<Fix> fixes(Scope function, String name, Expr initial) {
    TextEdit guard =
        function.id().kind() == ScopeId.Kind.LAMBDA
            ? null
            : Insertions.atStartOf(
                function,
                List.of(
                    "if " + name + " is None:",
                    "\t" + name + " = " + function.tree().textOf(initial)));
    return guard == null
        ? List.of()
        : List.of(
            new Fix(
                "Make it anew in each call",
                List.of(new TextEdit(initial.range(), "None"), guard),
                false));
  }

  /** Whether a function tests a default for what it holds, and returns an item of one: a cache. */
  private static boolean remembersResults(Scope function) {
    Set<String> shared =
        function.parameters().stream()
            .filter(each -> each.defaultValue() != null && isMutable(each.defaultValue()))
            .map(each -> each.name().text())
            .collect(Collectors.toSet());
    Predicate<Expr> isShared = use -> use instanceof Expr.Name name && shared.contains(name.id());
    return !shared.isEmpty()
        && function.flow().returns().stream()
            .anyMatch(
                exit ->
                    exit.value() != null
                        && NodeSearch.any(
                            exit.value(),
                            node ->
                                node instanceof Expr.Subscript item && isShared.test(item.value())))
        && NodeSearch.any(
            function.node(),
            node ->
                node instanceof Expr.Compare test && test.operands().stream().anyMatch(isShared));
  }
}
