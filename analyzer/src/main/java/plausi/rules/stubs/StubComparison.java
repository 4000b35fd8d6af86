package plausi.rules.stubs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import plausi.config.Keywords;
import plausi.infer.Exports;
import plausi.infer.Imports;
import plausi.infer.Inference;
import plausi.infer.Members;
import plausi.infer.Presences;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Value;
import plausi.project.Origin;
import plausi.project.Resolution;
import plausi.scope.Flow;
import plausi.scope.Scope;
import plausi.scope.ScopeId;
import plausi.scope.Source;
import plausi.scope.Summary.Fact;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;
import plausi.text.Location;
import plausi.text.Range;

/**
 * Compares a stub with its code, or with an interpreter's description of that code. Unknown passes.
 */
public final class StubComparison {
  /** Machinery that stubs leave out by custom. */
  private static final Set<String> UNDECLARED =
      Set.of(
          "__getattr__",
          "__del__",
          "__getstate__",
          "__setstate__",
          "__getnewargs__",
          "__getnewargs_ex__",
          "__getinitargs__",
          "__post_init__",
          "__attrs_post_init__",
          "__class_getitem__",
          "__annotate_func__",
          "__replace__",
          "__unicode__",
          "__nonzero__",
          "__cmp__");

  private final Inference inference;
  private final List<Difference> differences = new ArrayList<>();
  private final Map<ScopeId, Map<String, Declared>> outlines = new HashMap<>();

  private StubComparison(Inference inference) {
    this.inference = inference;
  }

  /**
   * The differences, in the stub's order. Code that is itself a stub is taken for a live module's
   * description.
   */
  public static List<Difference> of(Inference inference, Path stub, Path code) {
    StubComparison comparison = new StubComparison(inference);
    comparison.compareModules(ScopeId.module(stub), ScopeId.module(code));
    comparison.differences.sort(Comparator.comparingInt(each -> each.inStub().start()));
    return comparison.differences;
  }

  private Map<String, Declared> outline(ScopeId scope) {
    return outlines.computeIfAbsent(scope, id -> Declared.in(inference.context(id)));
  }

  private void compareModules(ScopeId stub, ScopeId code) {
    Map<String, Declared> actual = outline(code);

    for (Declared declared : outline(stub).values()) {
      String name = declared.name();
      Declared twin = actual.get(name);
      if (twin != null) {
        compare(name, declared, twin, code);
      } else if (!isForCheckersOnly(declared)
          && !Declared.isSpecial(name)
          && (declared.kind() != Declared.Kind.IMPORT
              || inference.globals.isExported(stub.file(), name))
          && !inference.globals.isExported(code.file(), name)
          && !inference.index.has(Fact.OUTSIDE_WRITES, name)
          && !isSubmodule(stub, name)
          && !isSubmodule(code, name)
          && !mayGainNames(code)) {
        add(
            Difference.Kind.NOT_IN_CODE,
            name,
            "is in the stub, but not in the code",
            declared,
            null);
      }
    }
    Exports.Names listed = inference.exports.listed(code.file());
    Exports.Names promised = inference.exports.listed(stub.file());
    Declared all = outline(stub).get("__all__");
    if (all != null
        && listed.complete()
        && promised.complete()
        && !listed.names().equals(promised.names())
        && isUnconditional(actual.get("__all__"), code)) {
      add(
          Difference.Kind.OTHER,
          "__all__",
          "differs between the stub and the code in "
              + String.join(
                  ", ",
                  new TreeSet<>(
                      com.google.common.collect.Sets.symmetricDifference(
                          listed.names(), promised.names()))),
          all,
          null);
    }
    if (outline(stub).containsKey("__getattr__")
        || inference.exports.hasUnreadableStar(stub.file())) {
      return;
    }
    for (Declared each : actual.values()) {
      String name = each.name();
      boolean isPublic =
          actual.containsKey("__all__")
              ? listed.names().contains(name)
              : !name.startsWith("_")
                  && each.kind() != Declared.Kind.IMPORT
                  && isMeantToLast(each, code);
      if (isPublic
          && !outline(stub).containsKey(name)
          && inference.exports.starSource(stub.file(), name) == null
          && !isSubmodule(stub, name)
          && !isSubmodule(code, name)) {
        differences.add(
            new Difference(
                Difference.Kind.NOT_IN_STUB,
                name,
                "is in the code, but not in the stub",
                new Range(0, 0),
                place(code, each)));
      }
    }
  }

  private boolean mayGainNames(ScopeId module) {
    Path file = module.file();
    if (inference.globals.isDynamic(file) || outline(module).containsKey("__getattr__")) {
      return true;
    }
    // The stub of a compiled module may list only some of what a star import brings.
    for (Flow.StarImport star : inference.scope(module).flow().starImports()) {
      if (inference.imports.resolve(file, star.statement()) instanceof Resolution.Found found
          && found.origin() != Origin.STANDARD_LIBRARY
          && String.valueOf(Imports.fileOf(found)).endsWith(".pyi")) {
        return true;
      }
    }
    String name = inference.imports.moduleOf(file).name();
    return inference.writes.computedTargets().receivers().stream()
        .anyMatch(
            each -> each instanceof ModuleObject target && target.module().name().equals(name));
  }

  /** A decorator may put another class in the place of the one that is written. */
  private boolean staysAsWritten(Declared type, ScopeId owner) {
    Scope definition = type.definitions().get(0);
    return type.definitions().size() == 1
        && (definition.decorators().isEmpty()
            || (inference.variables.valueOf(inference.context(owner), type.bindings().get(0)).only()
                    instanceof ClassObject result
                && result.type().scope().equals(definition.id())));
  }

  private boolean isUnconditional(@Nullable Declared list, ScopeId module) {
    Flow flow = inference.scope(module).flow();
    return list != null
        && list.bindings().stream().noneMatch(each -> each.reach().isConditional())
        && flow.calls().stream()
            .noneMatch(
                call ->
                    call.callee() instanceof Expr.Attribute method
                        && Nodes.lastName(method.value()).equals("__all__"));
  }

  /**
   * A stub need not have what a loop leaves behind, or only type checkers or some platforms see.
   */
  private boolean isMeantToLast(Declared declared, ScopeId owner) {
    return (owner.inStub() || !declared.bindings().isEmpty())
        && declared.bindings().stream()
            .noneMatch(
                each ->
                    each.source() instanceof Source.Iterated
                        || each.source() instanceof Source.Entered
                        || (each.source() instanceof Source.Unpacked part
                            && part.whole() instanceof Source.Iterated)
                        || inference.reachability.isTypingOnly(
                            inference.context(owner), each.reach())
                        || (each.reach().isConditional()
                            && inference.reachability.dependsOnEnvironment(
                                inference.context(owner), each.target().start())));
  }

  private boolean isSubmodule(ScopeId module, String name) {
    return !(inference.imports.submodule(inference.imports.moduleOf(module.file()), name)
        instanceof Resolution.Missing);
  }

  private static boolean isForCheckersOnly(Declared declared) {
    return Declared.isPrivate(declared.name())
        || declared.hasDecorator("type_check_only")
        // It is declared for some platforms or versions, and this may not be one of them.
        || declared.bindings().stream().anyMatch(each -> each.reach().isConditional());
  }

  private void compareClasses(String path, Declared declared, ClassRef code) {
    ClassRef stub = new ClassRef(declared.definitions().get(0).id());
    for (Declared member : outline(stub.scope()).values()) {
      String name = member.name();
      Members.Found found = inference.members.find(code, code.scope().mangle(name));
      if (found == null && !isForCheckersOnly(member) && isAbsent(code, member)) {
        add(
            Difference.Kind.NOT_IN_CODE,
            path + "." + name,
            "is in the stub, but not in the code",
            member,
            null);
      } else if (found != null
          && found.certain()
          && (!found.owner().scope().inStub()
              || found.owner().scope().file().equals(code.scope().file()))) {
        Declared twin = outline(found.owner().scope()).get(name);
        if (twin != null) {
          compare(path + "." + name, member, twin, found.owner().scope());
        }
      }
    }
    if (!inference.classes.lineage(stub).complete()
        || outline(stub.scope()).containsKey("__getattr__")) {
      return;
    }
    for (Declared each : outline(code.scope()).values()) {
      if (isPublicMember(each) && isMeantToLast(each, code.scope()) && !declares(stub, each)) {
        differences.add(
            new Difference(
                Difference.Kind.NOT_IN_STUB,
                path + "." + each.name(),
                "is in the code, but not in the stub",
                declared.target().range(),
                place(code.scope(), each)));
      }
    }
  }

  private static boolean isPublicMember(Declared member) {
    return member.kind() != Declared.Kind.IMPORT
        && (Declared.isSpecial(member.name())
            ? member.kind() == Declared.Kind.FUNCTION && !UNDECLARED.contains(member.name())
            : !member.name().startsWith("_"));
  }

  /** Inheriting a member is enough, except for a constructor that takes more than object's. */
  private boolean declares(ClassRef stub, Declared member) {
    Members.Found found = inference.members.find(stub, member.name());
    return found != null
        && !(member.name().equals("__init__")
            && inference.builtins.is(found.owner(), "object")
            && inference.scope(stub.scope()).decorators().isEmpty()
            && !outline(stub.scope()).containsKey("__new__")
            && !ParameterComparison.named(member.definitions().get(0)).isEmpty());
  }

  private boolean isAbsent(ClassRef code, Declared member) {
    boolean live = code.scope().inStub();
    if (!inference.classes.lineage(code).complete()
        || (member.kind() == Declared.Kind.VARIABLE
            && (live || Declared.isSpecial(member.name())))) {
      return false;
    } else if (live) {
      return true;
    }
    return inference.presences.of(new Instance(code, false), member.name())
        == Presences.Presence.ABSENT;
  }

  private void compare(String path, Declared declared, Declared actual, ScopeId owner) {
    if (declared.definitions().isEmpty() && declared.kind() != Declared.Kind.VARIABLE) {
      return;
    } else if (!actual.isOnlyDefined()) {
      compareWithValue(path, declared, actual, owner);
      return;
    }
    Location place = place(owner, actual);
    if (actual.kind() == Declared.Kind.CLASS) {
      if (declared.kind() == Declared.Kind.CLASS && staysAsWritten(actual, owner)) {
        compareClasses(path, declared, new ClassRef(actual.definitions().get(0).id()));
      }
    } else if (!actual.definitions().stream()
        .allMatch(each -> each.id().isFunction() && Declared.isAsWritten(each))) {
      return;
    } else if (declared.kind() == Declared.Kind.CLASS) {
      add(
          Difference.Kind.OTHER,
          path,
          "is a class in the stub, but a function in the code",
          declared,
          place);
    } else if (actual.kind() == Declared.Kind.PROPERTY
        || declared.kind() == Declared.Kind.PROPERTY) {
      String fault = propertyFault(declared, actual);
      if (fault != null) {
        add(Difference.Kind.PROPERTY, path, fault, declared, place);
      }
    } else if (declared.kind() == Declared.Kind.FUNCTION) {
      compareFunctions(path, declared, actual.definitions(), place);
    }
  }

  /** Follows an import or an assignment to what it names. */
  private void compareWithValue(String path, Declared declared, Declared actual, ScopeId owner) {
    Value value =
        declared.kind() == Declared.Kind.VARIABLE
                || declared.kind() == Declared.Kind.PROPERTY
                || !owner.isModule()
            ? null
            : inference.globals.get(owner.file(), actual.name());
    Possibility only = value == null ? null : value.only();
    if (only instanceof Literal literal) {
      add(
          Difference.Kind.OTHER,
          path,
          "is a "
              + Keywords.of(declared.kind())
              + " in the stub, but of type '"
              + literal.type()
              + "' in the code",
          declared,
          place(owner, actual));
    } else if (only instanceof Def function
        && declared.kind() == Declared.Kind.FUNCTION
        && !function.scope().inStub()
        && function.scope().parent().isModule()
        && actual.definitions().isEmpty()) {
      compareFunctions(
          path, declared, List.of(inference.scope(function.scope())), place(owner, actual));
    } else if (only instanceof ClassObject type
        && declared.kind() == Declared.Kind.CLASS
        && !type.type().scope().inStub()) {
      compareClasses(path, declared, type.type());
    }
  }

  private static @Nullable String propertyFault(Declared declared, Declared actual) {
    if (declared.kind() == Declared.Kind.FUNCTION || actual.kind() == Declared.Kind.FUNCTION) {
      return "is a property in the "
          + ParameterComparison.sides(declared.kind() == Declared.Kind.PROPERTY);
    }
    Expr type =
        declared.annotation() instanceof Expr.Subscript applied
            ? applied.value()
            : declared.annotation();
    boolean writable =
        declared.hasDecorator("setter") || (type != null && !Nodes.lastName(type).equals("Final"));
    return writable
            && !actual.hasDecorator("setter")
            && !actual.hasDecorator("cached_property")
            && !actual.hasDecorator("abstractmethod")
        ? "can be set in the stub, but is a read-only property in the code"
        : null;
  }

  /**
   * Where either side has alternatives, as for several platforms, it is enough that some pair
   * agrees.
   */
  private void compareFunctions(
      String path, Declared declared, List<Scope> alternatives, Location place) {
    List<List<Scope>> promises =
        declared.overloads().isEmpty()
            ? declared.definitions().stream().map(List::of).toList()
            : List.of(declared.overloads());
    promises.stream()
        .flatMap(
            forms ->
                alternatives.stream()
                    .filter(each -> !each.hasDecorator("overload"))
                    .map(each -> faults(forms, each)))
        .min(Comparator.comparingInt(List::size))
        .orElse(List.of())
        .forEach(fault -> add(fault.kind(), path, fault.message(), declared, place));
  }

  private static List<ParameterComparison.Fault> faults(List<Scope> forms, Scope code) {
    Scope stub = forms.get(0);
    String name = code.id().name();
    if (code.id().isMethod() && !name.equals("__new__") && !binding(stub).equals(binding(code))) {
      return List.of(
          new ParameterComparison.Fault(
              Difference.Kind.OTHER,
              "is " + binding(stub) + " in the stub, but " + binding(code) + " in the code"));
    } else if (code.id().inStub()
        && ParameterComparison.named(code).isEmpty()
        && ParameterComparison.has(code, Parameter.Kind.VAR_POSITIONAL)
        && ParameterComparison.has(code, Parameter.Kind.VAR_KEYWORD)) {
      // The interpreter could not tell.
      return List.of();
    }
    List<ParameterComparison.Fault> faults = new ArrayList<>(ParameterComparison.of(forms, code));
    if (stub.isAsync() != code.isAsync()
        && !code.declarations().isGenerator()
        && !returnsAwaitable(stub.isAsync() ? code : stub)) {
      faults.add(
          new ParameterComparison.Fault(
              Difference.Kind.OTHER,
              "is async in the " + ParameterComparison.sides(stub.isAsync())));
    }
    return faults;
  }

  /** Whether a plain function may hand back a coroutine, and so pass for an async one. */
  private static boolean returnsAwaitable(Scope function) {
    Expr declared =
        function.node() instanceof Stmt.FunctionDef definition ? definition.returns() : null;
    return (declared != null
            && function.tree().textOf(declared).matches("(?s).*(Awaitable|Coroutine).*"))
        || function.flow().returns().stream()
            .anyMatch(
                exit ->
                    exit.value() instanceof Expr.Call
                        || exit.value() instanceof Expr.Name
                        || exit.value() instanceof Expr.Attribute);
  }

  private static String binding(Scope method) {
    return method.hasDecorator("staticmethod")
        ? "a static method"
        : method.takesClass() ? "a class method" : "an instance method";
  }

  private static Location place(ScopeId owner, Declared declared) {
    return new Location(owner.file(), declared.target().range());
  }

  private void add(
      Difference.Kind kind,
      String subject,
      String message,
      Declared declared,
      @Nullable Location inCode) {
    differences.add(new Difference(kind, subject, message, declared.target().range(), inCode));
  }
}
