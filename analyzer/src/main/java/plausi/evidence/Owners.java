package plausi.evidence;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.project.Resolution;
import plausi.query.Query;

/** The classes and modules that declare an attribute's name. */
final class Owners {
  private static final int MOST_MODULES = 64;
  private static final int MOST_CANDIDATES = 60;
  private static final List<String> COMMONEST =
      List.of("str", "dict", "list", "set", "io.TextIOWrapper");

  private final Inference inference;
  private final Query<String, List<Possibility>> inProject;
  private final Query<String, Optional<List<Possibility>>> standard;

  private final Query<String, List<Possibility>> named;

  Owners(Inference inference) {
    this.inference = inference;
    named = inference.query(this::findNamed, List.<Possibility>of()).costly();
    inProject = inference.query(this::findInProject, List.of());
    standard = inference.query(name -> Optional.ofNullable(findStandard(name)), Optional.empty());
  }

  List<Possibility> inProject(String name) {
    return inProject.get(name);
  }

  /** Those of the standard library; null if they are too many to read. */
  @Nullable List<Possibility> standard(String name) {
    return standard.get(name).orElse(null);
  }

  /** What an object that has a name may well be, the commonest first. */
  List<Possibility> candidates(String name) {
    List<Possibility> found = new ArrayList<>();
    for (String common : COMMONEST) {
      ClassRef type = inference.builtins.type(common);
      if (type != null && inference.members.find(type, name) != null) {
        found.add(new Instance(type, true));
      }
    }
    found.addAll(inProject(name));
    found.addAll(Objects.requireNonNullElse(standard(name), List.of()));
    return found.subList(0, Math.min(found.size(), MOST_CANDIDATES));
  }

  /** Whether an object, or a subclass that it may be of, declares a name. */
  boolean declares(Possibility object, String name) {
    return object instanceof Instance instance
        ? inference.lookup.declaresInFamily(instance.type(), name)
        : inference.lookup.declares(object, name);
  }

  /** The project's top-level classes whose names have these letters, in any case. */
  List<Possibility> classesNamed(String letters) {
    return named.get(letters);
  }

  private List<Possibility> findNamed(String letters) {
    List<Possibility> classes = new ArrayList<>();
    for (String name : inference.index.names(Fact.DEFINES)) {
      if (name.length() >= letters.length() && Rivals.letters(name).equals(letters)) {
        for (ScopeId module : inference.index.scopes(Fact.DEFINES, name)) {
          inference.scope(module).children().stream()
              .map(Scope::id)
              .filter(id -> id.isClass() && id.name().equals(name))
              .forEach(id -> classes.add(new Instance(new ClassRef(id), false)));
        }
      }
    }
    return classes;
  }

  private List<Possibility> findInProject(String name) {
    Set<Possibility> owners = new LinkedHashSet<>();
    for (Fact fact : List.of(Fact.MEMBERS, Fact.SELF_WRITES)) {
      inference
          .index
          .scopes(fact, name)
          .forEach(
              scope ->
                  owners.add(
                      new Instance(
                          new ClassRef(Objects.requireNonNull(scope.enclosingClass())), false)));
    }
    inference
        .index
        .scopes(Fact.DEFINES, name)
        .forEach(scope -> owners.add(new ModuleObject(inference.imports.moduleOf(scope.file()))));
    return List.copyOf(owners);
  }

  private @Nullable List<Possibility> findStandard(String name) {
    List<String> modules = inference.program.modules().standardModulesDefining(name);
    if (modules == null || modules.size() > MOST_MODULES) {
      return null;
    }
    List<Possibility> owners = new ArrayList<>();
    for (String module : modules) {
      if (inference.program.modules().standard(module) instanceof Resolution.Found found
          && found.file() != null) {
        if (inference.globals.isExported(found.file(), name)) {
          owners.add(new ModuleObject(found));
        }
        for (Scope child : inference.scope(ScopeId.module(found.file())).children()) {
          if (child.id().isClass() && inference.members.binds(new ClassRef(child.id()), name)) {
            owners.add(new Instance(new ClassRef(child.id()), false));
          }
        }
      }
    }
    return owners;
  }
}
