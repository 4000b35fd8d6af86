package plausi.infer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.ClassObject;
import plausi.project.Query;
import plausi.scope.ScopeId;
import plausi.scope.Summary.Fact;

/** The project's subclasses of a class, and the classes that they mix in. */
public final class Hierarchy {
  /**
   * The classes that may contribute to an instance of a class or of one of its subclasses.
   *
   * @param others the subclasses and their ancestors, less the class's own lineage
   * @param fromLibraries those of the others that the project's index does not cover
   * @param mixed the subclasses that name several bases
   * @param complete false if a subclass has an unknown base, or is built by a call
   */
  public record Family(
      List<ClassRef> descendants,
      Set<ClassRef> others,
      List<ClassRef> fromLibraries,
      List<ClassRef> mixed,
      boolean complete) {}

  private record Children(List<ClassRef> classes, boolean complete) {}

  private static final Family UNKNOWN =
      new Family(List.of(), Set.of(), List.of(), List.of(), false);
  private static final java.util.regex.Pattern ABSTRACT_NAME =
      java.util.regex.Pattern.compile(
          "(?i).*(mixin|base|abstract|interface|methods|common|shared).*");

  private final Inference inference;
  private final Query<ClassRef, Children> children;
  private final Query<ClassRef, Family> families;

  Hierarchy(Inference inference) {
    this.inference = inference;
    children = inference.query(this::findChildren, new Children(List.of(), false));
    families = inference.query(this::gather, UNKNOWN);
  }

  public Family family(ClassRef type) {
    return families.get(type);
  }

  public List<ClassRef> children(ClassRef type) {
    return children.get(type).classes;
  }

  /** The classes outside a class's own lineage that bind a name for some subclass's instances. */
  public List<ClassRef> overriders(ClassRef type, String name) {
    Family family = family(type);
    if (family.others.isEmpty()) {
      return List.of();
    }
    List<ClassRef> found = new ArrayList<>(0);
    for (ScopeId scope : inference.holders.inClasses(family.others, Fact.MEMBERS, name)) {
      ClassRef owner = new ClassRef(scope);
      if (inference.members.binds(owner, name)) {
        found.add(owner);
      }
    }
    family.fromLibraries.stream()
        .filter(owner -> inference.members.binds(owner, name))
        .forEach(found::add);
    return found;
  }

  /** Whether a class seems to wait for subclasses that the project does not have. */
  public boolean isUnfinished(ClassRef type) {
    List<ClassRef> all = new ArrayList<>(family(type).descendants);
    all.add(type);
    return all.stream().filter(each -> children(each).isEmpty()).allMatch(this::looksAbstract);
  }

  /**
   * Whether a function is the only one that calls of its name can mean: it neither overrides nor is
   * overridden.
   */
  public boolean isFinal(ScopeId function) {
    return !function.isMethod()
        || function.name().equals("__init__")
        || inference.index.scopes(Fact.MEMBERS, function.name()).size() == 1;
  }

  /** Whether anything in the project calls a class by its name. */
  public boolean isInstantiated(ClassRef type) {
    return inference.index.has(Fact.CALLS, type.name());
  }

  private boolean looksAbstract(ClassRef type) {
    if (isInstantiated(type)) {
      return false;
    }
    Classes.Header header = inference.classes.header(type);
    return ABSTRACT_NAME.matcher(type.name()).matches()
        || header.protocol()
        || header.bases().stream().anyMatch(base -> base.type().name().equals("ABC"))
        || inference.scope(type.scope()).children().stream()
            .anyMatch(method -> method.hasDecorator("abstractmethod"));
  }

  private Children findChildren(ClassRef type) {
    List<ClassRef> found = new ArrayList<>(0);
    boolean complete = inference.index.isComplete();
    for (ScopeId scope :
        complete ? inference.index.scopes(Fact.EXTENDS, type.name()) : List.<ScopeId>of()) {
      ClassRef heir = new ClassRef(scope);
      Classes.Header header = scope.isClass() ? inference.classes.header(heir) : null;
      if (header == null) {
        complete = false;
      } else if (!heir.equals(type)
          && (header.readable() >= 0
              || header.bases().stream().anyMatch(base -> base.type().equals(type)))) {
        // A base that could not be followed, as in with_metaclass(Meta, Base), may be this class.
        found.add(heir);
      }
    }
    return new Children(List.copyOf(found), complete);
  }

  private Family gather(ClassRef type) {
    Set<ClassRef> descendants = new LinkedHashSet<>();
    Deque<ClassRef> pending = new ArrayDeque<>(List.of(type));
    boolean complete = true;
    while (!pending.isEmpty()) {
      Children next = children.get(pending.poll());
      complete &= next.complete;
      next.classes.stream()
          .filter(child -> !child.equals(type) && descendants.add(child))
          .forEach(pending::add);
    }
    Set<ClassRef> others = new LinkedHashSet<>(descendants);
    List<ClassRef> mixed = new ArrayList<>();
    for (ClassRef descendant : descendants) {
      Classes.Header header = inference.classes.header(descendant);
      if (header.bases().size() != 1 || header.readable() >= 0) {
        complete &= inference.classes.lineage(descendant).complete();
        for (ClassObject base : header.bases()) {
          // A base that is there already has its ancestors there, or will have.
          if (!others.contains(base.type())) {
            others.addAll(inference.classes.order(base.type()));
          }
        }
        mixed.add(descendant);
      }
    }
    inference.classes.order(type).forEach(others::remove);
    List<ClassRef> fromLibraries =
        others.stream()
            .filter(
                each ->
                    !descendants.contains(each)
                        && !inference.program.isProjectFile(each.scope().file()))
            .toList();
    return new Family(
        List.copyOf(descendants), others, fromLibraries, List.copyOf(mixed), complete);
  }
}
