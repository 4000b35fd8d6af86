package plausi.infer;

import java.util.List;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bag;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Entries;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Possibility.Super;
import plausi.project.Query;
import plausi.scope.Summary;
import plausi.scope.Summary.Fact;

/**
 * Whether an object has an attribute. This searches widely, but only for names that its class
 * lacks.
 */
public final class Presences {
  /** From most to least reassuring. */
  public enum Presence {
    PRESENT,
    /** It has a base, or is a kind of object, that cannot be read. */
    OPAQUE,
    /** It has a {@code __getattr__}, which may answer to any name. */
    HOOKED,
    /** Nothing names the attribute, but the object is given attributes whose names are computed. */
    DYNAMIC,
    /** Nothing sets it, but the class seems to wait for subclasses that might. */
    UNFINISHED,
    ABSENT
  }

  private record Key(Possibility receiver, String name) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && name.equals(key.name) && receiver.equals(key.receiver);
    }

    @Override
    public int hashCode() {
      return receiver.hashCode() * 31 + name.hashCode();
    }
  }

  private final Inference inference;
  private final ModulePresences modules;
  private final CallablePresences callables;
  private final Query<Key, Presence> presences;

  Presences(Inference inference) {
    this.inference = inference;
    modules = new ModulePresences(inference);
    callables = new CallablePresences(inference);
    presences = inference.query(key -> compute(key.receiver, key.name), Presence.OPAQUE);
  }

  public Presence of(Possibility receiver, String name) {
    return presences.get(new Key(plain(receiver), name));
  }

  /** A value without the details that have no bearing on which attributes it has. */
  Possibility plain(Possibility receiver) {
    if (receiver instanceof Instance instance) {
      return instance.arguments().isEmpty() && instance.creation() == null
          ? instance
          : new Instance(instance.type(), instance.exact());
    }
    return receiver instanceof Literal || receiver instanceof Items || receiver instanceof Entries
        ? exactInstance(receiver)
        : receiver;
  }

  private Possibility exactInstance(Possibility value) {
    ClassRef type = inference.builtins.classOf(value);
    return type == null ? value : new Instance(type, true);
  }

  /** Whether a value's own class or module gives it an attribute, whatever its subclasses do. */
  public boolean declares(Possibility value, String name) {
    if (value instanceof ModuleObject module) {
      return inference.globals.hasMember(module.module(), name);
    }
    ClassRef type =
        value instanceof ClassObject object ? object.type() : inference.builtins.classOf(value);
    return type != null
        && (inference.members.find(type, name) != null
            || !inference.writes.writers(type, true, name).isEmpty());
  }

  /** Whether an instance has a special method, which Python looks for on the class alone. */
  public Presence ofSpecial(Instance instance, String name) {
    ClassRef type = instance.type();
    if (inference.members.find(type, name) != null || inference.alterations.sets(type, name)) {
      return Presence.PRESENT;
    } else if (!inference.classes.lineage(type).complete()
        || !inference.index.isComplete()
        || inference.classes.derivesFrom(type, "type")) {
      return Presence.OPAQUE;
    } else if (inference.alterations.setsAnything(type)
        || inference.writes.isSetFromOutside(name)
        || isComputedTarget(type, instance.exact())
        || isConfiguredDynamic(type)) {
      return Presence.DYNAMIC;
    }
    return instance.exact() ? Presence.ABSENT : inSubclasses(type, name);
  }

  private Presence compute(Possibility receiver, String name) {
    if (receiver instanceof ModuleObject module) {
      return modules.of(module, name);
    } else if (receiver instanceof ClassObject type) {
      return ofClass(type, name);
    } else if (receiver instanceof Super proxy) {
      Supers.Targets targets = inference.supers.targets(proxy, name);
      return !targets.owners().isEmpty()
          ? Presence.PRESENT
          : !targets.complete() ? Presence.UNFINISHED : lastResorts(proxy.after(), false, name);
    } else if (receiver instanceof Instance instance) {
      return ofInstance(instance, name);
    }
    ClassRef type = inference.builtins.classOf(receiver);
    if (type == null || receiver instanceof None) {
      return Presence.OPAQUE;
    } else if (inference.members.find(type, name) != null
        || (receiver instanceof Bag bag && bag.names().contains(name))
        || inference.writes.isSetFromOutside(name)) {
      return Presence.PRESENT;
    } else if (receiver instanceof Bound method) {
      return of(method.function(), name);
    }
    return callables.of(receiver, name);
  }

  public static boolean isDunder(String name) {
    return name.startsWith("__") && name.endsWith("__");
  }

  private Presence ofClass(ClassObject object, String name) {
    ClassRef type = object.type();
    ClassRef metaclass = inference.classes.metaclass(type);
    if (inference.members.find(type, name) != null
        || (metaclass != null && declares(new Instance(metaclass, true), name))
        || isSlot(type, name)
        || inference.writes.writers(type, object.exact(), name).stream()
            .anyMatch(
                writer ->
                    !writer.isMethod()
                        || inference.scope(writer).takesClass()
                        || !"self".equals(inference.scope(writer).selfName()))) {
      return Presence.PRESENT;
    } else if (metaclass == null
        || !inference.classes.lineage(type).complete()
        || inference.classes.lineage(type).typedDict()) {
      return Presence.OPAQUE;
    }
    Presence below = object.exact() ? Presence.ABSENT : inSubclasses(type, name);
    if (below != Presence.PRESENT && hasHook(metaclass) && !inference.models.isEnum(type)) {
      return Presence.HOOKED;
    }
    // Stubs leave out the private names that the standard metaclasses give their classes.
    boolean dynamic =
        (name.startsWith("_")
                && metaclass.scope().inStub()
                && !inference.builtins.is(metaclass, "type"))
            || !inference.writes.writers(metaclass, true, Summary.ANY).isEmpty()
            || inference.writes.writers(type, object.exact(), Summary.ANY).stream()
                .anyMatch(writer -> inference.scope(writer).takesClass());
    return best(
        best(below, dynamic ? Presence.DYNAMIC : Presence.ABSENT),
        lastResorts(type, object.exact(), name));
  }

  private Presence ofInstance(Instance instance, String name) {
    ClassRef type = instance.type();
    Members.Found found = inference.members.find(type, name);
    if ((found != null && !inference.models.dataclasses.isInitOnly(found.owner(), name))
        || !inference.writes.writers(type, instance.exact(), name).isEmpty()
        || isSlot(type, name)) {
      return Presence.PRESENT;
    } else if (!inference.classes.lineage(type).complete()) {
      return Presence.OPAQUE;
    } else if (instance.exact()
        && type.scope().inStub()
        && inference.builtins.isIn(type.scope(), "builtins")
        && !inference.classes.derivesFrom(type, "BaseException")) {
      // Such an object has no dictionary, so nothing can add to it.
      return isDunder(name) && inference.vocabulary.isKnown(name)
          ? Presence.DYNAMIC
          : Presence.ABSENT;
    }
    ClassRef metaclass = inference.classes.metaclass(type);
    if (metaclass != null && !inference.writes.writers(metaclass, true, name).isEmpty()) {
      return Presence.PRESENT;
    }
    Presence below = instance.exact() ? Presence.ABSENT : inSubclasses(type, name);
    if (below != Presence.PRESENT
        && (hasHook(type)
            || (!instance.exact()
                && (!inference.hierarchy.overriders(type, "__getattr__").isEmpty()
                    || !inference.hierarchy.overriders(type, "__getattribute__").isEmpty())))) {
      return Presence.HOOKED;
    }
    boolean dynamic =
        !inference.writes.writers(type, instance.exact(), Summary.ANY).isEmpty()
            || inference.classes.derivesFrom(type, "type")
            || (metaclass != null
                && !inference.writes.writers(metaclass, true, Summary.ANY).isEmpty());
    return below == Presence.PRESENT
        ? below
        : best(
            best(below, dynamic ? Presence.DYNAMIC : Presence.ABSENT),
            lastResorts(type, instance.exact(), name));
  }

  private Presence inSubclasses(ClassRef type, String name) {
    if (!inference.imports.inProject(type.scope())) {
      // Subclasses by way of other library classes are not indexed.
      boolean possible =
          inference.index.has(Fact.MEMBERS, name)
              || inference.index.has(Fact.SELF_WRITES, name)
              || inference.libraries.subclassMayHave(type, name);
      return possible ? Presence.DYNAMIC : Presence.ABSENT;
    } else if (!inference.hierarchy.overriders(type, name).isEmpty()) {
      return Presence.PRESENT;
    }
    Hierarchy.Family family = inference.hierarchy.family(type);
    if (family.fromLibraries().stream().anyMatch(each -> inference.libraries.mayAttach(each, name))
        || (inference.index.has(Fact.MENTIONS, name)
            && family.descendants().stream()
                .map(inference.members::slots)
                .anyMatch(slots -> slots != null && slots.names().contains(name)))) {
      return Presence.PRESENT;
    } else if (family.descendants().stream()
        .anyMatch(
            each ->
                inference.alterations.sets(each, name)
                    || inference.alterations.setsAnything(each))) {
      return Presence.DYNAMIC;
    }
    // A class with no state of its own, which nothing creates, is a mixin for some class that has
    // the name.
    boolean mixin =
        family.descendants().isEmpty()
            && !inference.hierarchy.isInstantiated(type)
            && inference.constructors.declaredConstructor(type) == null
            && inference.vocabulary.isSetInProject(name);
    ClassRef testCase =
        name.startsWith("assert") || inference.index.has(Fact.IMPORTS, "unittest")
            ? inference.builtins.type("unittest.case.TestCase")
            : null;
    boolean testMixin =
        testCase != null
            && inference.members.binds(testCase, name)
            && !inference.hierarchy.isInstantiated(type);
    return mixin || testMixin || !family.complete() || inference.hierarchy.isUnfinished(type)
        ? Presence.UNFINISHED
        : Presence.ABSENT;
  }

  /** The ways of gaining an attribute that classes and their instances share. */
  private Presence lastResorts(ClassRef type, boolean exact, String name) {
    List<ClassRef> order = inference.classes.order(type);
    if (!inference.index.isComplete()) {
      return Presence.OPAQUE;
    } else if (inference.writes.isSetFromOutside(name)
        || inference.alterations.sets(type, name)
        || order.stream().anyMatch(each -> inference.libraries.mayAttach(each, name))) {
      return Presence.PRESENT;
    } else if (isConfiguredDynamic(type)
        || order.stream().anyMatch(each -> inference.libraries.isLooseStub(each.scope()))
        || order.stream()
            .anyMatch(
                each ->
                    !each.scope().inStub()
                        && inference.scope(each.scope()).declarations().isBroken())) {
      return Presence.OPAQUE;
    }
    boolean dynamic =
        (isDunder(name) && inference.vocabulary.isKnown(name))
            || inference.alterations.setsAnything(type)
            || isComputedTarget(type, exact)
            || order.stream().anyMatch(inference.escapes::isFilledElsewhere)
            || order.stream()
                .anyMatch(
                    each ->
                        !each.scope().inStub()
                            && inference
                                .index
                                .scopesInFile(each.scope().file(), Fact.MEMBERS, Summary.ANY)
                                .contains(each.scope()))
            || (inference.index.has(Fact.MENTIONS, name)
                && (inference.writes.computedTargets().unknown()
                    || order.stream().anyMatch(inference.libraries::takesExtras)));
    return dynamic ? Presence.DYNAMIC : Presence.ABSENT;
  }

  private boolean isComputedTarget(ClassRef type, boolean exact) {
    return inference.writes.computedTargets().receivers().stream()
        .anyMatch(
            target ->
                target instanceof ClassObject written
                    && (inference.classes.isSubclass(type, written.type())
                        || (!exact && inference.classes.isSubclass(written.type(), type))));
  }

  private boolean hasHook(ClassRef type) {
    Members.Found everyRead = inference.members.find(type, "__getattribute__");
    return inference.members.find(type, "__getattr__") != null
        || (everyRead != null && !inference.builtins.isIn(everyRead.owner().scope(), "builtins"));
  }

  /** A slot may be filled in by code that names it in no other way. */
  private boolean isSlot(ClassRef type, String name) {
    return inference.classes.order(type).stream()
        .map(inference.members::slots)
        .anyMatch(slots -> slots != null && slots.names().contains(name));
  }

  /** Whether the settings say that a value may have any attribute. */
  public boolean isConfiguredDynamic(Possibility value) {
    ClassRef type =
        value instanceof ClassObject object ? object.type() : inference.builtins.classOf(value);
    return value instanceof ModuleObject module
        ? isConfiguredDynamic(module.module().name())
        : type != null && isConfiguredDynamic(type);
  }

  private boolean isConfiguredDynamic(ClassRef type) {
    return !inference.program.settings().dynamic().isEmpty()
        && inference.classes.order(type).stream()
            .anyMatch(
                each ->
                    isConfiguredDynamic(
                        inference.imports.moduleOf(each.scope().file()).name()
                            + "."
                            + each.scope().qualifiedName()));
  }

  private boolean isConfiguredDynamic(String dottedName) {
    return inference.program.settings().dynamic().stream()
        .anyMatch(each -> dottedName.equals(each) || dottedName.startsWith(each + "."));
  }

  private static Presence best(Presence one, Presence other) {
    return one.compareTo(other) <= 0 ? one : other;
  }
}
