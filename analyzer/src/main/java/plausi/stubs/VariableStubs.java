package plausi.stubs;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import plausi.flow.Declarations;
import plausi.flow.Literals;
import plausi.flow.Scope;
import plausi.flow.SelfWrites;
import plausi.flow.Source;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Descriptor;
import plausi.infer.values.Possibility.TypeForm;
import plausi.infer.values.Value;
import plausi.rules.stubs.Declared;
import plausi.semantic.Semantics;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** Writes variables, aliases and the attributes of instances. */
final class VariableStubs {
  private static final Set<String> MAKING_TYPES =
      Set.of("TypeVar", "ParamSpec", "TypeVarTuple", "NewType", "TypedDict", "NamedTuple");

  private final Semantics semantics;
  private final Declarer owner;
  private final AttributeTypes types;

  VariableStubs(ModuleStub stub, Declarer owner) {
    this.owner = owner;
    semantics = stub.semantics;
    types = new AttributeTypes(semantics, owner);
  }

  List<String> declare(Declared declared) {
    String name = declared.name();
    Source source = declared.bindings().isEmpty() ? null : declared.bindings().get(0).source();
    Expr assigned = Source.expressionOf(source);
    if (source instanceof Source.Defined defined
        && defined.definition() instanceof Stmt.TypeAlias alias) {
      return List.of(
          "type "
              + name
              + owner.copier.typeParameters(alias.typeParameters())
              + " = "
              + owner.copier.type(alias.value()));
    } else if (declared.annotation() != null) {
      return List.of(annotated(name, declared.annotation(), assigned));
    } else if (assigned instanceof Expr.Call call
        && MAKING_TYPES.contains(Nodes.lastName(call.callee()))) {
      return List.of(name + " = " + owner.copier.value(call));
    } else if (name.equals("__hash__") && Literals.isNone(assigned)) {
      return List.of(
          name + ": " + owner.spell("typing", "ClassVar") + "[None]  # type: ignore[assignment]");
    }
    Value value =
        assigned == null || declared.bindings().size() > 1
            ? Value.UNKNOWN
            : owner.scope.valueOf(assigned);
    if (assigned instanceof Expr.Call
        && value.only() instanceof ClassObject type
        && type.type().generated() != null) {
      return namedTuple(name, type.type().generated());
    } else if (owner.scope.id().isModule()
        && assigned instanceof Expr.Name same
        && same.id().equals(name)
        && semantics.modules().isBuiltin(name)) {
      return List.of(name + " = " + owner.spell("builtins", name));
    } else if (owner.scope.id().isClass()
        && assigned instanceof Expr.Name member
        && isAlias(name, assigned, value)) {
      owner.usedMembers.add(member.id());
      return List.of(name + " = " + member.id());
    } else if (assigned != null && isAlias(name, assigned, value)) {
      return List.of(name + " = " + owner.copier.type(assigned));
    } else if (owner.scope.id().isClass()
        && !name.startsWith("_")
        && semantics.classes().derivesFrom(new ClassRef(owner.scope.id()), "enum.Enum")) {
      return List.of(
          name + " = " + (assigned == null ? "..." : owner.copier.defaultValue(assigned)));
    } else if (value.only() instanceof Descriptor made && made.kind() == Descriptor.Kind.PROPERTY) {
      return List.of(
          "@" + owner.spell("builtins", "property"),
          "def " + name + "(self) -> " + types.of(name) + ": ...");
    }
    return List.of(name + ": " + types.of(name));
  }

  /** In a class, an attribute that holds a class is there to be replaced, and so is a variable. */
  private boolean isAlias(String name, Expr assigned, Value value) {
    String dotted = Nodes.dottedName(assigned);
    Possibility only = value.only();
    if (only == null || (dotted != null && (dotted + ".").startsWith(name + "."))) {
      return false;
    } else if (owner.scope.id().isClass()) {
      return assigned instanceof Expr.Name other
          && owner.members.contains(other.id())
          && (only instanceof Def || only instanceof Descriptor);
    }
    return dotted != null
        ? Origins.isDefinition(only)
            && (assigned instanceof Expr.Name
                || !(only instanceof Def function && function.scope().isMethod()))
        : (assigned instanceof Expr.Subscript || assigned instanceof Expr.Binary)
            && (only instanceof TypeForm || only instanceof ClassObject)
            && isTypeExpression(assigned);
  }

  /** Tells {@code list[int]} from a lookup in a table of classes. */
  private boolean isTypeExpression(Expr expression) {
    return !(expression instanceof Expr.Subscript generic)
        || owner.scope.valueOf(generic.value()).all(Origins::isDefinition);
  }

  private String annotated(String name, Expr annotation, @Nullable Expr assigned) {
    String form = Nodes.lastName(annotation);
    String start = name + ": " + owner.copier.type(annotation);
    if (assigned == null) {
      return start;
    } else if (form.equals("TypeAlias")) {
      return start + " = " + owner.copier.type(assigned);
    } else if (form.equals("Final") || form.equals("ClassVar")) {
      return start + "[" + types.of(name) + "]";
    } else if (assigned instanceof Expr.Call call
        && semantics
            .modules()
            .importedName(owner.scope, call.callee())
            .equals("dataclasses.field")) {
      return start + field(call);
    }
    // Whether a field has a default shapes the generated constructor.
    boolean mayBeField =
        owner.scope.scope().node() instanceof Stmt.ClassDef type
            && (!type.decorators().isEmpty() || !type.arguments().isEmpty());
    return mayBeField ? start + " = " + owner.copier.defaultValue(assigned) : start;
  }

  private String field(Expr.Call call) {
    List<String> kept = new ArrayList<>();
    for (Argument argument : call.arguments()) {
      String keyword = argument.keyword() == null ? "" : argument.keyword().text();
      if (keyword.startsWith("default") || keyword.equals("init") || keyword.equals("kw_only")) {
        kept.add(
            (keyword.startsWith("default") ? "default" : keyword)
                + "="
                + owner.copier.defaultValue(argument.value()));
      }
    }
    if (kept.stream().allMatch(each -> each.startsWith("default="))) {
      return kept.isEmpty() ? "" : kept.get(0).replaceFirst("default=", " = ");
    }
    return " = "
        + owner.copier.type(call.callee())
        + "("
        + String.join(", ", kept)
        + ")"
        + (kept.contains("default=...") ? "  # type: ignore[arg-type]" : "");
  }

  List<String> namedTuple(String name, ClassRef.Fields fields) {
    List<String> body = new ArrayList<>();
    for (String field : fields.names()) {
      body.add(
          field
              + ": "
              + owner.copier.incomplete()
              + (body.size() >= fields.names().size() - fields.defaults() ? " = ..." : ""));
    }
    return Declarer.block("class " + name + "(" + owner.spell("typing", "NamedTuple") + "):", body);
  }

  /** The attributes that the class's methods, or the code around it, set and no class declares. */
  List<String> instanceAttributes(Predicate<String> wanted) {
    ClassRef type = new ClassRef(owner.scope.id());
    Map<String, String> annotations = new LinkedHashMap<>();
    for (Scope method : owner.scope.scope().children()) {
      for (Declarations.Write write : method.declarations().writes()) {
        String name = write.name();
        if (write.site() instanceof Expr.Attribute attribute
            && attribute.name().equals(name)
            && !annotations.containsKey(name)
            && wanted.test(name)
            && SelfWrites.isSelf(method, method.selfName(), write.receiver())
            && semantics.classes().find(type, name) == null
            && semantics.classes().order(type).stream()
                .skip(1)
                .allMatch(base -> semantics.classes().writersIn(base, name).isEmpty())) {
          annotations.put(name, types.ofWrite(type, method, attribute));
        }
      }
    }
    for (Declarations.Write write :
        semantics.scope(type.scope().parent()).declarations().writes()) {
      if (write.site() instanceof Expr.Attribute attribute
          && write.receiver() instanceof Expr.Name receiver
          && receiver.id().equals(type.name())
          && wanted.test(attribute.name())
          && semantics.classes().find(type, attribute.name()) == null) {
        annotations.computeIfAbsent(attribute.name(), types::of);
      }
    }
    return annotations.entrySet().stream()
        .map(each -> each.getKey() + ": " + each.getValue())
        .toList();
  }
}
