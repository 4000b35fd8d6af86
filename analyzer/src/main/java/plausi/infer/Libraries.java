package plausi.infer;

import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.project.Origin;
import plausi.project.Resolution;
import plausi.query.Query;

/** What a library may do beyond what its stubs or its classes show. */
public final class Libraries {

  private final Inference inference;
  private final Query<Boolean, List<Resolution.Found>> imported;

  private final Query<Boolean, Boolean> unreadable;

  Libraries(Inference inference) {
    this.inference = inference;
    unreadable =
        inference.query(
            unused ->
                inference.index.names(Fact.IMPORTS).stream()
                    .anyMatch(
                        name ->
                            !(inference.imports.resolve(
                                    inference.index.scopes(Fact.IMPORTS, name).get(0).file(),
                                    0,
                                    name)
                                instanceof Resolution.Found)),
            true);
    imported = inference.query(unused -> findImported(), List.of());
  }

  /**
   * Whether a library may give one of its own classes, or their instances, an attribute that the
   * class does not show.
   */
  boolean mayAttach(ClassRef type, String name) {
    return type.generated() == null
        && !inference.builtins.isIn(type.scope(), "builtins")
        && mayAttach(type.scope(), name);
  }

  boolean mayAttach(ScopeId definition, String name) {
    Resolution.Found module = inference.imports.moduleOf(definition.file());
    if (inference.imports.inProject(definition)) {
      return false;
    } else if (module.origin() != Origin.STANDARD_LIBRARY) {
      return packageMentions(module, name) || isDecoratedInSource(definition, module);
    }
    Path source = module.implementation();
    if (source == null) {
      return name.startsWith("_") && !inference.builtins.isIn(definition, "abc");
    }
    if (wasRemoved(definition, name)) {
      return false;
    }
    // Stubs leave out what is private or undocumented.
    return (name.startsWith("_") && inference.index.namesInFile(source, Fact.MEMBERS).isEmpty())
        || !inference.index.scopesInFile(source, Fact.SELF_WRITES, name).isEmpty()
        || !inference.index.scopesInFile(source, Fact.OUTSIDE_WRITES, name).isEmpty()
        || inference.index.scopesInFile(source, Fact.MEMBERS, name).stream()
            .anyMatch(
                owner -> owner.name().equals(definition.name()) || owner.name().startsWith("_"))
        || (name.startsWith("_")
            && inference.program.modules().packageMentions(topLevel(module), name));
  }

  /** Whether a library's module may have a name that reading it does not show. */
  boolean mayHave(Resolution.Found module, String name) {
    if (module.origin() != Origin.STANDARD_LIBRARY) {
      return module.origin() == Origin.INSTALLED && packageMentions(module, name);
    }
    Path source = module.implementation();
    return name.startsWith("_")
        || inference.models.has(Trait.SET_BY_TOOLS, module.name() + "." + name)
        || (source != null
            && !(module.file() != null && wasRemoved(ScopeId.module(module.file()), name))
            && (inference.scope(ScopeId.module(source)).flow().local(name) != null
                || inference.exports.starSource(source, name) != null
                // A hook in the source may still serve a name that the stub has dropped.
                || (inference.scope(ScopeId.module(source)).flow().local("__getattr__") != null
                    && !inference.index.scopesInFile(source, Fact.MENTIONS, name).isEmpty())));
  }

  /**
   * Whether a stub has a name only for other versions, so that the source of an older release is no
   * evidence for it.
   */
  private boolean wasRemoved(ScopeId stub, String name) {
    return inference.program.modules().hasOlderLibrary()
        && inference.scope(stub).flow().local(name) != null;
  }

  /** Whether some library's subclass of a library class may have an attribute. */
  boolean subclassMayHave(ClassRef type, String name) {
    if (inference.builtins.is(type, "list") || inference.builtins.is(type, "set")) {
      return false;
    }
    return inference.program.modules().standardLibraryMentions(name) || anyMentions(name);
  }

  /**
   * Whether an installed package that the project imports, or its own compiled code, has a word.
   */
  public boolean anyMentions(String name) {
    return imported.get(true).stream()
        .anyMatch(
            each ->
                each.origin() == Origin.INSTALLED
                    ? inference.program.modules().packageMentions(each, name)
                    : inference.program.modules().compiledPartsMention(each, name));
  }

  private List<Resolution.Found> findImported() {
    List<Resolution.Found> packages = new ArrayList<>();
    for (String each : inference.index.names(Fact.IMPORTS)) {
      Path importer = inference.index.scopes(Fact.IMPORTS, each).get(0).file();
      if (inference.imports.resolve(importer, 0, each) instanceof Resolution.Found found
          && found.origin() != Origin.STANDARD_LIBRARY) {
        packages.add(found);
      }
    }
    return packages;
  }

  /**
   * Whether a scope is in a stub, other than typeshed's, of compiled code. Such stubs are often
   * partial.
   */
  public boolean isLooseStub(ScopeId scope) {
    Resolution.Found module = scope.inStub() ? inference.imports.moduleOf(scope.file()) : null;
    return module != null
        && module.origin() != Origin.STANDARD_LIBRARY
        && module.implementation() == null;
  }

  /** Whether any file of the project imports something that cannot be read. */
  public boolean projectImportsUnreadable() {
    return unreadable.get(true);
  }

  /**
   * The installed packages that the project imports, and its own, which may have compiled parts.
   */
  public List<Resolution.Found> imported() {
    return imported.get(true);
  }

  /** Whether a file imports something that cannot be read, and so may meet objects of any kind. */
  public boolean importsUnreadable(Path file) {
    return inference.index.namesInFile(file, Fact.IMPORTS).stream()
        .anyMatch(name -> !(inference.imports.resolve(file, 0, name) instanceof Resolution.Found));
  }

  /**
   * The functions that implement a stub's, where the source is at hand. Stubs are sometimes
   * stricter.
   */
  public List<ScopeId> implementations(ScopeId stub) {
    // The stub of typing declares the classes of collections.abc.
    Path source =
        inference.builtins.isIn(stub, "typing")
                && stub.isMethod()
                && inference.program.modules().standard("_collections_abc")
                    instanceof Resolution.Found real
            ? real.implementation()
            : inference.imports.moduleOf(stub.file()).implementation();
    if (source == null || !stub.inStub()) {
      return List.of();
    }
    List<Scope> found = List.of(inference.scope(ScopeId.module(source)));
    for (String name : Splitter.on('.').split(stub.qualifiedName())) {
      found =
          found.stream()
              .flatMap(scope -> scope.children().stream())
              .filter(child -> child.id().name().equals(name))
              .map(child -> inference.scope(child.id()))
              .toList();
    }
    return found.stream().map(Scope::id).filter(ScopeId::isFunction).toList();
  }

  private boolean packageMentions(Resolution.Found module, String name) {
    return inference.program.modules().packageMentions(topLevel(module), name);
  }

  private Resolution.Found topLevel(Resolution.Found module) {
    int dot = module.name().indexOf('.');
    Path file = module.file();
    return dot > 0
            && file != null
            && inference.imports.resolve(file, 0, module.name().substring(0, dot))
                instanceof Resolution.Found top
        ? top
        : module;
  }

  /**
   * Whether a value, or a class that it derives from, is a library's, and so may differ in another
   * version.
   */
  public boolean isFromLibrary(Possibility value) {
    ScopeId definition = Origins.of(value);
    return definition == null
        || !inference.imports.inProject(definition)
        || (definition.isClass()
            && Each.any(
                inference.classes.order(new ClassRef(definition)),
                each ->
                    !inference.imports.inProject(each.scope())
                        && !inference.builtins.is(each, "object")));
  }

  /** A decorator may give a class members that its stub leaves out. */
  private boolean isDecoratedInSource(ScopeId stub, Resolution.Found module) {
    Path source = module.implementation();
    return stub.inStub()
        && stub.isClass()
        && source != null
        && Each.any(
            inference.scope(ScopeId.module(source)).children(),
            child ->
                child.id().name().equals(stub.name())
                    && Each.any(
                        child.decorators(),
                        decorator ->
                            !inference.classMutations.isHarmless(
                                inference.context(ScopeId.module(source)), decorator)));
  }
}
