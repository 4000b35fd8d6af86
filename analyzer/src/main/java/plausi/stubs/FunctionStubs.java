package plausi.stubs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Flow;
import plausi.flow.Literals;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Value;
import plausi.rules.stubs.Declared;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Parser;
import plausi.syntax.Stmt;

/** Writes functions, methods and properties. */
final class FunctionStubs {
  /** The decorators that tell a type checker something. */
  private static final Set<String> KEPT =
      Set.of(
          "staticmethod",
          "classmethod",
          "property",
          "cached_property",
          "abstractmethod",
          "final",
          "overload",
          "contextmanager",
          "asynccontextmanager");

  /** Python refuses, or converts, any other result of these methods. */
  private static final Map<String, String> FIXED_RESULTS =
      Map.of(
          "__len__",
          "int",
          "__hash__",
          "int",
          "__index__",
          "int",
          "__int__",
          "int",
          "__bool__",
          "bool",
          "__contains__",
          "bool",
          "__float__",
          "float",
          "__bytes__",
          "bytes",
          "__format__",
          "str");

  private static final Set<String> ADMITTING_ANYTHING = Set.of("Any", "object", "Incomplete");

  private final ModuleStub stub;
  private final Semantics semantics;
  private final Declarer owner;

  FunctionStubs(ModuleStub stub, Declarer owner) {
    this.stub = stub;
    this.owner = owner;
    semantics = stub.semantics;
  }

  List<String> declare(Declared declared) {
    Scope first = declared.definitions().get(0);
    List<String> lines = new ArrayList<>();
    if (declared.kind() == Declared.Kind.PROPERTY) {
      if (!first.hasDecorator("property")
          && !(first.hasDecorator("cached_property") && isStandard(first, "cached_property"))) {
        // Some other descriptor, which may well allow assignment.
        return List.of(
            declared.name()
                + ": "
                + Objects.requireNonNullElseGet(result(first), owner.copier::incomplete));
      }
      write(first, lines);
      for (String accessor : List.of("setter", "deleter")) {
        declared.definitions().stream()
            .filter(each -> each.hasDecorator(accessor))
            .findFirst()
            .ifPresent(
                each -> {
                  lines.add("@" + declared.name() + "." + accessor);
                  write(each, lines);
                });
      }
    } else {
      (declared.overloads().isEmpty() ? List.of(first) : declared.overloads())
          .forEach(each -> write(each, lines));
    }
    return lines;
  }

  private boolean isStandard(Scope function, String name) {
    return function.decorators().stream()
        .anyMatch(
            each ->
                semantics.modules().importedName(owner.scope, each).equals("functools." + name));
  }

  private void write(Scope function, List<String> lines) {
    if (!(function.node() instanceof Stmt.FunctionDef definition)) {
      return;
    }
    for (Expr decorator : function.decorators()) {
      if (KEPT.contains(Nodes.lastName(decorator))) {
        lines.add("@" + owner.copier.type(decorator));
      }
    }
    // In a stub, which has no yield, 'async def' would promise a coroutine.
    boolean coroutine = function.isAsync() && !function.declarations().isGenerator();
    String result = result(function);
    lines.add(
        (coroutine ? "async def " : "def ")
            + function.id().name()
            + owner.copier.typeParameters(definition.typeParameters())
            + parameters(function)
            + (result == null ? "" : " -> " + result)
            + ": ...");
  }

  private String parameters(Scope function) {
    List<Parameter> parameters = function.parameters();
    List<String> parts = new ArrayList<>();
    boolean starred = false;
    for (int i = 0; i < parameters.size(); i++) {
      Parameter each = parameters.get(i);
      if (each.kind() == Parameter.Kind.KEYWORD_ONLY && !starred) {
        parts.add("*");
      }
      starred |=
          each.kind() == Parameter.Kind.KEYWORD_ONLY
              || each.kind() == Parameter.Kind.VAR_POSITIONAL;
      String type = parameterType(function, i);
      parts.add(
          (each.kind() == Parameter.Kind.VAR_POSITIONAL
                  ? "*"
                  : each.kind() == Parameter.Kind.VAR_KEYWORD ? "**" : "")
              + each.name().text()
              + (type == null ? "" : ": " + type)
              + (each.defaultValue() == null
                  ? ""
                  : (type == null ? "=" : " = ") + owner.copier.defaultValue(each.defaultValue())));
      if (each.kind() == Parameter.Kind.POSITIONAL_ONLY
          && (i + 1 == parameters.size() || parameters.get(i + 1).kind() != each.kind())) {
        parts.add("/");
      }
    }
    return "(" + String.join(", ", parts) + ")";
  }

  @Nullable String parameterType(Scope function, int position) {
    Parameter parameter = function.parameters().get(position);
    if (parameter.annotation() != null) {
      String type = owner.copier.type(parameter.annotation());
      boolean optional =
          Literals.isNone(parameter.defaultValue())
              && !admitsNone(Parser.parseExpression(type))
              && !semantics
                  .functions()
                  .declaredParameter(function.id(), position)
                  .any(None.class::isInstance);
      return optional ? type + " | None" : type;
    } else if ((position == 0 && function.selfName() != null)
        || parameter.kind() == Parameter.Kind.VAR_POSITIONAL
        || parameter.kind() == Parameter.Kind.VAR_KEYWORD) {
      return null;
    }
    String observed =
        stub.generator.options.callSites()
            ? owner.types.of(
                semantics
                    .values()
                    .givenBy(
                        semantics.context(function.id()), new Source.Passed(parameter, position)))
            : null;
    if (observed != null || parameter.defaultValue() == null) {
      return observed;
    }
    // Other defaults, such as None or a sentinel, say little of what may be passed.
    Value byDefault = semantics.context(function.id().parent()).valueOf(parameter.defaultValue());
    return byDefault.only() instanceof Literal ? owner.types.of(byDefault) : null;
  }

  /** Only the outermost level counts: {@code list[None]} does not admit None. */
  private static boolean admitsNone(@Nullable Expr type) {
    if (type instanceof Expr.Binary union) {
      return admitsNone(union.left()) || admitsNone(union.right());
    } else if (type instanceof Expr.Tuple alternatives) {
      return alternatives.items().stream().anyMatch(FunctionStubs::admitsNone);
    } else if (type instanceof Expr.Subscript generic) {
      return switch (Nodes.lastName(generic.value())) {
        case "Optional" -> true;
        case "Union", "Literal" -> admitsNone(generic.index());
        default -> false;
      };
    }
    return type != null
        && (Literals.isNone(type) || ADMITTING_ANYTHING.contains(Nodes.lastName(type)));
  }

  private @Nullable String result(Scope function) {
    String name = function.id().name();
    if (function.node() instanceof Stmt.FunctionDef definition && definition.returns() != null) {
      return owner.copier.type(definition.returns());
    } else if (function.id().isMethod()
        && (name.equals("__init__") || function.hasDecorator("setter"))) {
      return "None";
    } else if (function.id().isMethod() && FIXED_RESULTS.containsKey(name)) {
      return owner.spell("builtins", FIXED_RESULTS.get(name));
    } else if (name.equals("__new__") || function.hasDecorator("overload")) {
      return null;
    }
    List<Scope> versions = withOverrides(function);
    if (versions == null) {
      return null;
    }
    return versions.stream().allMatch(FunctionStubs::returnsSelf)
        ? owner.spell("typing_extensions", "Self")
        : owner.types.of(Value.union(versions.stream().map(this::returned).toList()));
  }

  /**
   * A call through the base class may run any of these; null if a subclass binds the name to
   * something else.
   */
  private @Nullable List<Scope> withOverrides(Scope function) {
    List<Scope> versions = new ArrayList<>(List.of(function));
    ScopeId id = function.id();
    for (ClassRef heir :
        id.isMethod()
            ? semantics.classes().overriders(new ClassRef(id.parent()), id.name())
            : List.<ClassRef>of()) {
      Optional<Scope> override =
          semantics.scope(heir.scope()).children().stream()
              .filter(each -> each.id().isFunction() && each.id().name().equals(id.name()))
              .findFirst();
      if (override.isEmpty()) {
        return null;
      }
      versions.add(override.get());
    }
    return versions;
  }

  private static boolean returnsSelf(Scope method) {
    Flow flow = method.flow();
    String self = method.takesClass() ? null : method.selfName();
    return self != null
        && !method.declarations().isGenerator()
        && flow.end().isDead()
        && !flow.returns().isEmpty()
        && Declared.isAsWritten(method)
        && flow.returns().stream()
            .allMatch(exit -> exit.value() instanceof Expr.Name name && name.id().equals(self));
  }

  private Value returned(Scope function) {
    Flow flow = function.flow();
    boolean property =
        function.decorators().size() == 1
            && Nodes.calledName(function.decorators().get(0)).endsWith("cached_property");
    if (function.id().inStub() || !(property || Declared.isAsWritten(function))) {
      return Value.UNKNOWN;
    } else if (flow.returns().isEmpty() && !function.declarations().isGenerator()) {
      // What only raises, or is abstract, takes its type from its overrides.
      return flow.end().isDead() || function.hasDecorator("abstractmethod")
          ? Value.NEVER
          : Value.NONE;
    }
    Value result = semantics.functions().result(function.id());
    return function.isAsync() && !function.declarations().isGenerator()
        ? semantics.values().awaited(result)
        : result;
  }
}
