package plausi.semantic;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.infer.Inference;
import plausi.infer.values.ClassHeader;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Family;
import plausi.infer.values.Member;
import plausi.infer.values.Mro;
import plausi.infer.values.Possibility.Super;
import plausi.infer.values.SuperTargets;
import plausi.infer.values.Value;

/** Classes: their ancestors, subclasses, members and the writes to their instances. */
public final class ClassView {
  private final Inference inference;

  ClassView(Inference inference) {
    this.inference = inference;
  }

  /** Whether a class derives from the standard class of this dotted name. */
  public boolean derivesFrom(ClassRef type, String name) {
    return inference.classes.derivesFrom(type, name);
  }

  public ClassHeader header(ClassRef type) {
    return inference.classes.header(type);
  }

  public boolean isSubclass(ClassRef type, @Nullable ClassRef base) {
    return inference.classes.isSubclass(type, base);
  }

  public @Nullable ClassRef metaclass(ClassRef type) {
    return inference.classes.metaclass(type);
  }

  public Mro mro(ClassRef type) {
    return inference.classes.mro(type);
  }

  public List<ClassRef> order(ClassRef type) {
    return inference.classes.order(type);
  }

  /**
   * Whether what is assigned in a class may not be what is later read, as with a model's fields.
   */
  public boolean mayRewriteData(ClassRef type) {
    return inference.classMutations.mayRewriteData(type);
  }

  /** Whether a class may be given attributes of any name. */
  public boolean setsAnything(ClassRef type) {
    return inference.classMutations.setsAnything(type);
  }

  public List<ClassRef> children(ClassRef type) {
    return inference.hierarchy.children(type);
  }

  public Family family(ClassRef type) {
    return inference.hierarchy.family(type);
  }

  /** Whether anything in the project calls a class by its name. */
  public boolean isInstantiated(ClassRef type) {
    return inference.hierarchy.isInstantiated(type);
  }

  /** The classes outside a class's own lineage that bind a name for some subclass's instances. */
  public List<ClassRef> overriders(ClassRef type, String name) {
    return inference.hierarchy.overriders(type, name);
  }

  /** Whether any method of a class mentions an {@code __init__}, to call it or to pass it on. */
  public boolean callsAnyInitialiser(ClassRef type) {
    return inference.initialisation.callsAnyInitialiser(type);
  }

  /** Whether a library's class is known not to work until its {@code __init__} has run. */
  public boolean needsInitialiser(ClassRef type) {
    return inference.initialisation.needsInitialiser(type);
  }

  public boolean binds(ClassRef type, String name) {
    return inference.members.binds(type, name);
  }

  public @Nullable Member find(ClassRef type, String name) {
    return inference.members.find(type, name);
  }

  /** Looks a name up from a position in the resolution order, as {@code super} does. */
  public @Nullable Member findFrom(ClassRef type, int position, String name) {
    return inference.members.findFrom(type, position, name);
  }

  /** The names that a class's own body binds or declares, mangled. */
  public Set<String> memberNames(ClassRef type) {
    return inference.members.names(type);
  }

  /**
   * What a class's own body binds a name to, before any descriptor acts. Type variables stay open.
   */
  public Value own(ClassRef type, String name) {
    return inference.members.own(type, name);
  }

  /** The name as the class's body spells it, before mangling. */
  public String spelling(ClassRef type, String name) {
    return inference.members.spelling(type, name);
  }

  public SuperTargets superTargets(Super proxy, String name) {
    return inference.supers.targets(proxy, name);
  }

  /**
   * Whether the project may set an attribute of this name on anything but a method's own object.
   */
  public boolean isSetFromOutside(String name) {
    return inference.writes.isSetFromOutside(name);
  }

  public List<ScopeId> writers(ClassRef type, boolean exact, String name) {
    return inference.writes.writers(type, exact, name);
  }

  /** The methods of one class that set an attribute on their own instance or class. */
  public List<ScopeId> writersIn(ClassRef type, String name) {
    return inference.writes.writersIn(type, name);
  }

  /** Whether a class is the builtin of this name. */
  public boolean isBuiltin(@Nullable ClassRef type, String name) {
    return inference.builtins.is(type, name);
  }

  /** Whether an instance may be turned into one of another class. */
  public boolean mayChangeClass(ClassRef type) {
    return Protocols.mayChangeClass(inference, type);
  }
}
