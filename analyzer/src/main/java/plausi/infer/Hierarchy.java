package plausi.infer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import plausi.flow.Binding;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassHeader;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Family;
import plausi.infer.values.Possibility.ClassObject;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** The project's subclasses of a class, and the classes that they mix in. */
public final class Hierarchy {

  private record Children(List<ClassRef> classes, boolean complete) {}

  private static final Family UNKNOWN =
      new Family(List.of(), Set.of(), List.of(), List.of(), false);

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
    if (family.others().isEmpty()) {
      return List.of();
    }
    List<ClassRef> found = new ArrayList<>(0);
    for (ScopeId scope : inference.holders.inClasses(family.others(), Fact.MEMBERS, name)) {
      ClassRef owner = new ClassRef(scope);
      if (inference.members.binds(owner, name)) {
        found.add(owner);
      }
    }
    family.fromLibraries().stream()
        .filter(owner -> inference.members.binds(owner, name))
        .forEach(found::add);
    return found;
  }

  /** Whether a class seems to wait for subclasses that the project does not have. */
  public boolean isUnfinished(ClassRef type) {
    List<ClassRef> all = new ArrayList<>(family(type).descendants());
    all.add(type);
    return all.stream().filter(each -> children(each).isEmpty()).allMatch(this::isAbstract);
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

  /**
   * Whether nothing creates a class, and it declares itself abstract or relies on a method that it
   * leaves to subclasses.
   */
  private boolean isAbstract(ClassRef type) {
    if (isInstantiated(type)) {
      return false;
    }
    ClassHeader header = inference.classes.header(type);
    ClassRef abc = inference.builtins.type("abc.ABC");
    Context body = inference.context(type.scope());
    // Empty slots leave the state to the class that this is mixed into.
    Members.Slots slots = inference.members.slots(type);
    return header.protocol()
        || (slots != null && slots.names().isEmpty() && inference.classes.order(type).size() <= 2)
        || Each.any(header.bases(), base -> base.type().equals(abc))
        || header
            .metaclass()
            .any(
                each ->
                    each instanceof ClassObject metaclass
                        && inference.classes.derivesFrom(metaclass.type(), "abc.ABCMeta"))
        || Each.any(
            body.scope().children(),
            method ->
                (!method.decorators().isEmpty()
                        || !inference
                            .holders
                            .within(type.scope(), Fact.CALLS, method.id().name())
                            .isEmpty())
                    && isLeftToSubclasses(method.id()));
  }

  /** Whether a method is marked abstract, or only raises {@code NotImplementedError}. */
  public boolean isLeftToSubclasses(ScopeId method) {
    Context body = inference.context(method);
    return Each.any(
            body.scope().decorators(),
            decorator ->
                inference.qualifiedNames.has(Trait.MARKS_ABSTRACT, body.outer(), decorator))
        || (body.scope().isPlaceholder()
            && Each.any(
                body.scope().body(),
                statement ->
                    statement instanceof Stmt.Raise raise
                        && raise.exception() != null
                        && inference
                            .qualifiedNames
                            .of(
                                body,
                                raise.exception() instanceof Expr.Call call
                                    ? call.callee()
                                    : raise.exception())
                            .startsWith("builtins.NotImplemented")));
  }

  private Children findChildren(ClassRef type) {
    List<ClassRef> found = new ArrayList<>(0);
    boolean complete = inference.index.isComplete();
    for (ScopeId scope : complete ? namingAsBase(type) : List.<ScopeId>of()) {
      ClassRef heir = new ClassRef(scope);
      ClassHeader header = scope.isClass() ? inference.classes.header(heir) : null;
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
      ClassHeader header = inference.classes.header(descendant);
      if (header.bases().size() != 1 || header.readable() >= 0) {
        complete &= inference.classes.mro(descendant).complete();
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

  /**
   * Whether nothing creates a class, and its initialiser hands arguments on to a base that it does
   * not have.
   */
  public boolean isCooperativeMixin(ClassRef type) {
    List<ClassRef> order = inference.classes.order(type);
    if (order.size() < 2 || isInstantiated(type)) {
      return false;
    }
    ScopeId root = order.get(order.size() - 2).scope();
    return !root.inStub()
        && Each.any(
            inference.scope(root).children(),
            method ->
                method.id().name().equals("__init__")
                    && Each.any(
                        method.flow().calls(),
                        call ->
                            !call.arguments().isEmpty()
                                && call.callee() instanceof Expr.Attribute next
                                && next.name().equals("__init__")
                                && next.value() instanceof Expr.Call proxy
                                && Nodes.lastName(proxy.callee()).equals("super")));
  }

  /** The scopes that extend a class by its name, or by another that its module gives it. */
  private List<ScopeId> namingAsBase(ClassRef type) {
    Set<ScopeId> scopes = new LinkedHashSet<>(inference.index.scopes(Fact.EXTENDS, type.name()));
    if (type.generated() == null && !type.scope().inStub() && type.scope().parent().isModule()) {
      for (Binding binding : inference.scope(type.scope().parent()).flow().bindings()) {
        if (Source.expressionOf(binding.source()) instanceof Expr.Name named
            && named.id().equals(type.name())
            && binding.target() instanceof Expr.Name alias) {
          scopes.addAll(inference.index.scopes(Fact.EXTENDS, alias.id()));
        }
      }
    }
    return List.copyOf(scopes);
  }
}
