package plausi.stubs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import plausi.flow.Scope;
import plausi.infer.Context;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Value;
import plausi.rules.stubs.Declared;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** Writes the declarations of one module or class. */
final class Declarer {
  /** Special names that tell a type checker nothing that {@code object} does not. */
  private static final Set<String> OMITTED =
      Set.of(
          "__str__",
          "__repr__",
          "__slots__",
          "__doc__",
          "__module__",
          "__qualname__",
          "__name__",
          "__dict__",
          "__class__",
          "__weakref__",
          "__metaclass__");

  private static final Set<String> KEPT_DECORATORS =
      Set.of("dataclass", "final", "runtime_checkable", "total_ordering", "define", "frozen");

  final Context scope;
  final Set<String> members;
  final SourceCopier copier;
  final InferredTypes types;
  final FunctionStubs functions;
  private final VariableStubs variables;
  private final ModuleStub stub;
  final Set<String> usedMembers = new HashSet<>();

  /** {@code members} are the names of a class; a module has none. */
  Declarer(ModuleStub stub, Context scope, Set<String> members) {
    this.stub = stub;
    this.scope = scope;
    this.members = members;
    copier = new SourceCopier(stub, scope.scope(), members, usedMembers::add);
    types = new InferredTypes(stub, members);
    functions = new FunctionStubs(stub, this);
    variables = new VariableStubs(stub, this);
  }

  String spell(String module, String name) {
    return stub.imports.spell(module, name, members);
  }

  List<String> declare(Declared declared) {
    return switch (declared.kind()) {
      case FUNCTION, PROPERTY -> functions.declare(declared);
      case CLASS -> declareClass(declared.definitions().get(0));
      case VARIABLE, IMPORT -> variables.declare(declared);
    };
  }

  private List<String> declareClass(Scope type) {
    Stmt.ClassDef definition = (Stmt.ClassDef) type.node();
    List<String> lines = new ArrayList<>();
    for (Expr decorator : definition.decorators()) {
      if (KEPT_DECORATORS.contains(Nodes.calledName(decorator))) {
        lines.add("@" + copier.value(decorator));
      }
    }
    List<String> bases =
        definition.arguments().stream()
            .map(each -> base(definition, each))
            .filter(each -> !each.isEmpty())
            .distinct()
            .toList();
    Context body = stub.semantics.context(type.id());
    Map<String, Declared> outline = Declared.in(body);
    Set<String> names = new HashSet<>(outline.keySet());
    type.children()
        .forEach(
            method -> method.declarations().writes().forEach(write -> names.add(write.name())));
    lines.addAll(
        block(
            "class "
                + type.id().name()
                + copier.typeParameters(definition.typeParameters())
                + (bases.isEmpty() ? "" : "(" + String.join(", ", bases) + ")")
                + ":",
            new Declarer(stub, body, names).body(outline)));
    return lines;
  }

  /** Empty for an argument that a stub has no use for. */
  private String base(Stmt.ClassDef type, Argument argument) {
    Expr base = argument.value();
    if (argument.keyword() != null) {
      String keyword = argument.keyword().text();
      return (keyword.equals("metaclass") && Nodes.dottedName(base) != null)
              || keyword.equals("total")
          ? keyword + "=" + copier.type(base)
          : "";
    } else if (argument.kind() != Argument.Kind.POSITIONAL) {
      return argument.kind() == Argument.Kind.STAR ? copier.incomplete() : "";
    } else if (base instanceof Expr.Call
        && scope.valueOf(base).only() instanceof ClassObject made
        && made.type().generated() != null) {
      return spell("typing", "NamedTuple")
          + made.type().generated().names().stream()
              .map(field -> "(\"" + field + "\", " + copier.incomplete() + ")")
              .collect(Collectors.joining(", ", "(\"" + type.name().text() + "\", [", "])"));
    } else if (base instanceof Expr.Name name && name.id().equals(type.name().text())) {
      // The class takes over the name of its base, which a stub cannot say.
      return Objects.requireNonNullElseGet(
          scope.valueOf(base).only() instanceof ClassObject earlier
                  && !earlier.type().scope().file().equals(stub.file())
              ? types.of(Value.of(new Instance(earlier.type(), true)))
              : null,
          copier::incomplete);
    }
    return base instanceof Expr.Name name && name.id().equals("object") ? "" : copier.type(base);
  }

  private List<String> body(Map<String, Declared> outline) {
    boolean hasFields = !scope.scope().decorators().isEmpty();
    Map<String, List<String>> written = new HashMap<>();
    // A public alias may name a private member, which must then be written too.
    for (int before = -1; before < written.size(); ) {
      before = written.size();
      for (Declared each : outline.values()) {
        if (!written.containsKey(each.name())
            && (isWanted(each.name())
                || usedMembers.contains(each.name())
                || isAbstractSomewhere(each.name())
                || (hasFields && each.annotation() != null))) {
          written.put(each.name(), declare(each));
        }
      }
    }
    List<String> data = new ArrayList<>();
    List<List<String>> parts = new ArrayList<>(List.of(data));
    for (Declared each : outline.values()) {
      List<String> lines = written.getOrDefault(each.name(), List.of());
      if (lines.size() == 1 && lines.get(0).startsWith(each.name() + ":")) {
        data.addAll(lines);
      } else {
        parts.add(lines);
      }
    }
    // In a dataclass or an enum, a declaration would make a field or a member.
    if (!scope.scope().hasDecorator("dataclass")
        && !stub.semantics.classes().derivesFrom(new ClassRef(scope.id()), "enum.Enum")) {
      data.addAll(variables.instanceAttributes(this::isWanted));
    }
    return spaced(parts);
  }

  /** Without it, a type checker would misjudge whether the class can be instantiated. */
  private boolean isAbstractSomewhere(String name) {
    return stub.semantics.classes().order(new ClassRef(scope.id())).stream()
        .flatMap(type -> stub.semantics.scope(type.scope()).children().stream())
        .anyMatch(
            method -> method.id().name().equals(name) && method.hasDecorator("abstractmethod"));
  }

  private boolean isWanted(String name) {
    return !OMITTED.contains(name)
        && (stub.generator.options.includePrivate() || !Declared.isPrivate(name));
  }

  static List<String> block(String header, List<String> body) {
    List<String> lines = new ArrayList<>(List.of(body.isEmpty() ? header + " ..." : header));
    body.forEach(line -> lines.add(line.isEmpty() ? "" : "    " + line));
    return lines;
  }

  /** Joins declarations, with a blank line around each class that has a body. */
  static List<String> spaced(List<List<String>> parts) {
    List<String> lines = new ArrayList<>();
    boolean afterClass = false;
    for (List<String> part : parts) {
      if (!part.isEmpty()) {
        boolean isClass = part.get(part.size() - 1).startsWith(" ");
        if (!lines.isEmpty() && (isClass || afterClass)) {
          lines.add("");
        }
        lines.addAll(part);
        afterClass = isClass;
      }
    }
    return lines;
  }
}
