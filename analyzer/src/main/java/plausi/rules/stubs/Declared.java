package plausi.rules.stubs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.FlowNode;
import plausi.flow.OwnNodes;
import plausi.flow.Scope;
import plausi.flow.Source;
import plausi.infer.Context;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Operator;
import plausi.syntax.Stmt;

/**
 * What a module or class makes of one name, in a stub or in code.
 *
 * @param bindings those that may hold once the scope has run; none for a bare annotation
 * @param definitions the functions and classes of that name: alternatives, overloads or accessors
 */
public record Declared(
    String name,
    Kind kind,
    Node target,
    List<Binding> bindings,
    List<Scope> definitions,
    @Nullable Expr annotation) {
  /** How the name is bound. */
  public enum Kind {
    FUNCTION,
    PROPERTY,
    CLASS,
    VARIABLE,
    IMPORT
  }

  /**
   * The names of a module or class, in order, without those of other interpreters or of a script's
   * run.
   */
  public static Map<String, Declared> in(Context scope) {
    List<Declared> all = new ArrayList<>();
    Map<String, Node> annotated = new HashMap<>();
    OwnNodes.forEach(
        scope.scope(),
        node -> {
          if (node instanceof Stmt.AnnotatedAssign line
              && line.target() instanceof Expr.Name name) {
            annotated.putIfAbsent(name.id(), name);
          }
        });
    for (String name : scope.flow().localNames()) {
      Declared declared = of(scope, name, annotated.get(name));
      if (declared != null) {
        all.add(declared);
      }
    }
    all.sort(
        Comparator.<Declared>comparingInt(each -> each.target.start())
            .thenComparing(Declared::name));
    Map<String, Declared> byName = new LinkedHashMap<>();
    all.forEach(each -> byName.put(each.name, each));
    return byName;
  }

  private static @Nullable Declared of(Context scope, String name, @Nullable Node annotated) {
    Flow.Variable variable = Objects.requireNonNull(scope.flow().local(name));
    List<Binding> live =
        Semantics.of(scope).flow().live(scope, variable.bindings()).stream()
            .filter(
                each ->
                    !each.inComprehension()
                        && !(each.source() instanceof Source.Caught)
                        && !isUnderMainGuard(each))
            .toList();
    List<Binding> last = variable.atEnd().bindings().stream().filter(live::contains).toList();
    if (last.isEmpty()) {
      Expr declaration = Semantics.of(scope).flow().declaration(scope, name);
      return declaration == null || annotated == null
          ? null
          : new Declared(name, Kind.VARIABLE, annotated, last, List.of(), declaration);
    }
    List<Scope> definitions = new ArrayList<>();
    for (Binding binding : live) {
      if (binding.source() instanceof Source.Defined defined
          && !(defined.definition() instanceof Stmt.TypeAlias)) {
        Scope inner =
            Semantics.of(scope).scope(scope.scope().declarations().childAt(defined.definition()));
        if (last.contains(binding) || inner.hasDecorator("overload") || isProperty(inner)) {
          definitions.add(inner);
        }
      }
    }
    Source first = last.get(0).source();
    Kind kind =
        first instanceof Source.Imported
            ? Kind.IMPORT
            : definitions.isEmpty() || !(first instanceof Source.Defined)
                ? Kind.VARIABLE
                : definitions.get(0).id().isClass()
                    ? Kind.CLASS
                    : scope.id().isClass() && isProperty(definitions.get(0))
                        ? Kind.PROPERTY
                        : Kind.FUNCTION;
    return new Declared(name, kind, live.get(0).target(), last, definitions, variable.annotation());
  }

  private static boolean isUnderMainGuard(Binding binding) {
    return binding.reach().isConditional()
        && binding
            .reach()
            .isBehind(
                step ->
                    step.kind() == FlowNode.Kind.TRUE
                        && step.expression() instanceof Expr.Compare test
                        && test.operators().get(0) == Operator.EQUAL
                        && test.operands().stream()
                            .anyMatch(
                                side ->
                                    side instanceof Expr.Str text
                                        && text.value().equals("__main__")));
  }

  /** Libraries have many kinds of property, and name them so. */
  private static boolean isProperty(Scope function) {
    return function.decorators().stream()
        .map(Nodes::calledName)
        .anyMatch(
            name ->
                name.toLowerCase(Locale.ROOT).endsWith("property")
                    || name.equals("setter")
                    || name.equals("getter")
                    || name.equals("deleter"));
  }

  /**
   * Whether every decorator of a function leaves its parameters and its kind as they are written.
   */
  public static boolean isAsWritten(Scope function) {
    return function.decorators().stream()
        .map(Nodes::calledName)
        .allMatch(
            name ->
                switch (name) {
                  case "staticmethod",
                      "classmethod",
                      "property",
                      "cached_property",
                      "setter",
                      "deleter",
                      "abstractmethod",
                      "final",
                      "override",
                      "overload",
                      "deprecated",
                      "cache",
                      "lru_cache",
                      "contextmanager",
                      "asynccontextmanager" ->
                      true;
                  default -> false;
                });
  }

  public static boolean isSpecial(String name) {
    return name.length() > "____".length() && name.startsWith("__") && name.endsWith("__");
  }

  public static boolean isPrivate(String name) {
    return name.startsWith("_") && !isSpecial(name);
  }

  public boolean hasDecorator(String decorator) {
    return definitions.stream().anyMatch(each -> each.hasDecorator(decorator));
  }

  public List<Scope> overloads() {
    return definitions.stream().filter(each -> each.hasDecorator("overload")).toList();
  }

  /** Whether only {@code def} and {@code class} statements decide what the name holds. */
  boolean isOnlyDefined() {
    return !definitions.isEmpty()
        && bindings.stream().allMatch(each -> each.source() instanceof Source.Defined);
  }
}
