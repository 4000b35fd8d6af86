package plausi.rules.stubs;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import plausi.config.Keywords;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.infer.values.ClassRef;
import plausi.infer.values.ExportedNames;
import plausi.infer.values.Member;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Value;
import plausi.semantic.Semantics;
import plausi.text.Location;
import plausi.text.Range;

/**
 * Compares a stub with its code, or with an interpreter's description of that code. Unknown passes.
 */
public final class StubComparison {
  private final Semantics semantics;
  private final Expectations expected;
  private final List<Difference> differences = new ArrayList<>();
  private final Map<ScopeId, Map<String, Declared>> outlines = new HashMap<>();

  private StubComparison(Semantics semantics) {
    this.semantics = semantics;
    expected = new Expectations(semantics);
  }

  /**
   * The differences, in the stub's order. Code that is itself a stub is taken for a live module's
   * description.
   */
  public static List<Difference> of(Semantics semantics, Path stub, Path code) {
    StubComparison comparison = new StubComparison(semantics);
    comparison.compareModules(ScopeId.module(stub), ScopeId.module(code));
    comparison.differences.sort(Comparator.comparingInt(each -> each.inStub().start()));
    return comparison.differences;
  }

  private Map<String, Declared> outline(ScopeId scope) {
    return outlines.computeIfAbsent(scope, id -> Declared.in(semantics.context(id)));
  }

  private void compareModules(ScopeId stub, ScopeId code) {
    Map<String, Declared> actual = outline(code);

    for (Declared declared : outline(stub).values()) {
      String name = declared.name();
      Declared twin = actual.get(name);
      if (twin != null) {
        compare(name, declared, twin, code);
      } else if (!expected.isForCheckersOnly(declared)
          && !Declared.isSpecial(name)
          && (declared.kind() != Declared.Kind.IMPORT
              || semantics.modules().isExported(stub.file(), name))
          && !semantics.modules().isExported(code.file(), name)
          && !semantics.classes().isSetFromOutside(name)
          && !expected.isSubmodule(stub, name)
          && !expected.isSubmodule(code, name)
          && !expected.mayGainNames(code)) {
        add(
            Difference.Kind.NOT_IN_CODE,
            name,
            "is in the stub, but not in the code",
            declared,
            null);
      }
    }
    ExportedNames listed = semantics.modules().listedExports(code.file());
    ExportedNames promised = semantics.modules().listedExports(stub.file());
    Declared all = outline(stub).get("__all__");
    if (all != null
        && listed.complete()
        && promised.complete()
        && !listed.names().equals(promised.names())
        && expected.isUnconditional(actual.get("__all__"), code)) {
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
        || semantics.modules().hasUnreadableStar(stub.file())) {
      return;
    }
    for (Declared each : actual.values()) {
      String name = each.name();
      boolean isPublic =
          actual.containsKey("__all__")
              ? listed.names().contains(name)
              : !name.startsWith("_")
                  && each.kind() != Declared.Kind.IMPORT
                  && expected.isMeantToLast(each, code);
      if (isPublic
          && !outline(stub).containsKey(name)
          && semantics.modules().starSource(stub.file(), name) == null
          && !expected.isSubmodule(stub, name)
          && !expected.isSubmodule(code, name)) {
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

  private void compareClasses(String path, Declared declared, ClassRef code) {
    ClassRef stub = new ClassRef(declared.definitions().get(0).id());
    for (Declared member : outline(stub.scope()).values()) {
      String name = member.name();
      Member found = semantics.classes().find(code, code.scope().mangle(name));
      if (found == null && !expected.isForCheckersOnly(member) && expected.isAbsent(code, member)) {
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
    if (!semantics.classes().mro(stub).complete()
        || Declared.isPrivate(declared.name())
        || outline(stub.scope()).containsKey("__getattr__")) {
      return;
    }
    for (Declared each : outline(code.scope()).values()) {
      if (expected.isPublicMember(each)
          && expected.isMeantToLast(each, code.scope())
          && !declares(stub, each)) {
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

  /** Inheriting a member is enough, except for a constructor that takes more than object's. */
  private boolean declares(ClassRef stub, Declared member) {
    Member found = semantics.classes().find(stub, member.name());
    return found != null
        && !(member.name().equals("__init__")
            && semantics.classes().isBuiltin(found.owner(), "object")
            && semantics.scope(stub.scope()).decorators().isEmpty()
            && !outline(stub.scope()).containsKey("__new__")
            && !ParameterComparison.named(member.definitions().get(0)).isEmpty());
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
      if (declared.kind() == Declared.Kind.CLASS && expected.staysAsWritten(actual, owner)) {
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
      String fault = FunctionComparison.propertyFault(declared, actual);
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
            : semantics.modules().global(owner.file(), actual.name());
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
          path, declared, List.of(semantics.scope(function.scope())), place(owner, actual));
    } else if (only instanceof ClassObject type
        && declared.kind() == Declared.Kind.CLASS
        && !type.type().scope().inStub()) {
      compareClasses(path, declared, type.type());
    }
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
                    .map(each -> FunctionComparison.faults(forms, each)))
        .min(Comparator.comparingInt(List::size))
        .orElse(List.of())
        .forEach(fault -> add(fault.kind(), path, fault.message(), declared, place));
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
