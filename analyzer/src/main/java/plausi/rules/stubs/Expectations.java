package plausi.rules.stubs;

import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Flow;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Presence;
import plausi.project.Origin;
import plausi.project.Resolution;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** Which names a stub and its code must share, and which cannot be judged from the source. */
final class Expectations {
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

  private final Semantics semantics;

  Expectations(Semantics semantics) {
    this.semantics = semantics;
  }

  boolean mayGainNames(ScopeId module) {
    Path file = module.file();
    if (semantics.modules().isDynamic(file)
        || semantics.scope(module).flow().local("__getattr__") != null) {
      return true;
    }
    // The stub of a compiled module may list only some of what a star import brings.
    for (Flow.StarImport star : semantics.scope(module).flow().starImports()) {
      if (semantics.modules().resolve(file, star.statement()) instanceof Resolution.Found found
          && found.origin() != Origin.STANDARD_LIBRARY
          && String.valueOf(found.fileToRead()).endsWith(".pyi")) {
        return true;
      }
    }
    return semantics.modules().isFilledFromOutside(file);
  }

  /** A decorator may put another class in the place of the one that is written. */
  boolean staysAsWritten(Declared type, ScopeId owner) {
    Scope definition = type.definitions().get(0);
    return type.definitions().size() == 1
        && (definition.decorators().isEmpty()
            || (semantics.flow().valueOf(semantics.context(owner), type.bindings().get(0)).only()
                    instanceof ClassObject result
                && result.type().scope().equals(definition.id())));
  }

  boolean isUnconditional(@Nullable Declared list, ScopeId module) {
    Flow flow = semantics.scope(module).flow();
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
  boolean isMeantToLast(Declared declared, ScopeId owner) {
    return (owner.inStub() || !declared.bindings().isEmpty())
        && declared.bindings().stream()
            .noneMatch(
                each ->
                    each.source() instanceof Source.Iterated
                        || each.source() instanceof Source.Entered
                        || (each.source() instanceof Source.Unpacked part
                            && part.whole() instanceof Source.Iterated)
                        || semantics.flow().isTypingOnly(semantics.context(owner), each.reach())
                        || (each.reach().isConditional()
                            && semantics
                                .flow()
                                .dependsOnEnvironment(
                                    semantics.context(owner), each.target().start())));
  }

  boolean isSubmodule(ScopeId module, String name) {
    return !(semantics.modules().submodule(semantics.modules().moduleOf(module.file()), name)
        instanceof Resolution.Missing);
  }

  boolean isForCheckersOnly(Declared declared) {
    return Declared.isPrivate(declared.name())
        || declared.hasDecorator("type_check_only")
        || describesTypes(declared)
        // It is declared for some platforms or versions, and this may not be one of them.
        || declared.bindings().stream().anyMatch(each -> each.reach().isConditional());
  }

  boolean isPublicMember(Declared member) {
    return member.kind() != Declared.Kind.IMPORT
        && (Declared.isSpecial(member.name())
            ? member.kind() == Declared.Kind.FUNCTION && !UNDECLARED.contains(member.name())
            : !member.name().startsWith("_"));
  }

  boolean isAbsent(ClassRef code, Declared member) {
    boolean live = code.scope().inStub();
    if (!semantics.classes().mro(code).complete()
        || (member.kind() == Declared.Kind.VARIABLE
            && (live || Declared.isSpecial(member.name())))) {
      return false;
    } else if (live) {
      return true;
    }
    return semantics.values().presence(new Instance(code, false), member.name()) == Presence.ABSENT;
  }

  /** Stubs name aliases, typed dictionaries and protocols only to write their annotations with. */
  private boolean describesTypes(Declared declared) {
    if (declared.kind() == Declared.Kind.CLASS) {
      ClassRef type = new ClassRef(declared.definitions().get(0).id());
      return semantics.classes().mro(type).typedDict()
          || semantics.classes().header(type).protocol();
    }
    return (declared.annotation() != null
            && Nodes.lastName(declared.annotation()).equals("TypeAlias"))
        || declared.bindings().stream()
            .anyMatch(
                each ->
                    each.source() instanceof Source.Defined defined
                        && defined.definition() instanceof Stmt.TypeAlias);
  }
}
