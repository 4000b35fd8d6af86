package plausi.infer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import plausi.flow.ScopeId;
import plausi.index.Summary;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Family;
import plausi.infer.values.Member;
import plausi.infer.values.Origins;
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
import plausi.infer.values.Presence;
import plausi.infer.values.SuperTargets;
import plausi.infer.values.Value;
import plausi.project.Resolution;
import plausi.query.Query;
import plausi.syntax.Expr;

/**
 * Whether an object has an attribute. This searches widely, but only for names that its class
 * lacks.
 */
public final class AttributeLookup {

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
  private final ModuleLookup modules;
  private final CallableLookup callables;
  private final Query<Key, Presence> lookup;

  AttributeLookup(Inference inference) {
    this.inference = inference;
    modules = new ModuleLookup(inference);
    callables = new CallableLookup(inference);
    lookup = inference.query(key -> compute(key.receiver, key.name), Presence.OPAQUE);
  }

  public Presence of(Possibility receiver, String name) {
    return lookup.get(new Key(plain(receiver), name));
  }

  /** The most reassuring answer among a value's possibilities. */
  public Presence of(Value receiver, String name) {
    Presence best = receiver.possibilities().isEmpty() ? Presence.OPAQUE : Presence.ABSENT;
    for (int i = 0; i < receiver.possibilities().size() && best != Presence.PRESENT; i++) {
      best = best.or(of(receiver.possibilities().get(i), name));
    }
    return best;
  }

  /** A value without the details that have no bearing on which attributes it has. */
  public Possibility plain(Possibility receiver) {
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

  /**
   * The same, or its subclasses do, or its class may answer to any name. It asks nothing of other
   * objects' writes.
   */
  public boolean mayDeclare(Possibility value, String name) {
    ClassRef type =
        value instanceof ClassObject object ? object.type() : inference.builtins.classOf(value);
    if (type == null || value instanceof ModuleObject) {
      return type == null || declares(value, name);
    }
    return declaresInFamily(type, name)
        || !inference.classes.mro(type).complete()
        || hasHook(type)
        || (value instanceof Bag bag && bag.names().contains(name))
        || inference
            .computedNames
            .in(inference.writes.writers(type, false, Summary.ANY))
            .matches(name, inference.vocabulary::isKnown);
  }

  /** Whether a class, or one of the project's subclasses of it, binds or sets a name. */
  public boolean declaresInFamily(ClassRef type, String name) {
    return inference.members.find(type, name) != null
        || (!type.scope().inStub()
            && (!inference.writes.writers(type, false, name).isEmpty()
                || !inference.hierarchy.overriders(type, name).isEmpty()
                || isSlot(type, name)));
  }

  /** Whether an instance has a special method, which Python looks for on the class alone. */
  public Presence ofSpecial(Instance instance, String name) {
    ClassRef type = instance.type();
    if (inference.members.find(type, name) != null || inference.classMutations.sets(type, name)) {
      return Presence.PRESENT;
    } else if (!inference.classes.mro(type).complete()
        || !inference.index.isComplete()
        || inference.classes.derivesFrom(type, "type")) {
      return Presence.OPAQUE;
    } else if (inference.classMutations.setsAnything(type)
        || inference.externalWrites.maySet(Value.of(instance), name)
        || inference.externalWrites.computed(instance, name).compareTo(Presence.DYNAMIC) <= 0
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
      SuperTargets targets = inference.supers.targets(proxy, name);
      return !targets.owners().isEmpty()
          ? Presence.PRESENT
          : !targets.complete()
              ? Presence.UNFINISHED
              : lastResorts(new ClassObject(proxy.after(), false), proxy.after(), name);
    } else if (receiver instanceof Instance instance) {
      return ofInstance(instance, name);
    }
    ClassRef type = inference.builtins.classOf(receiver);
    if (type == null || receiver instanceof None) {
      return Presence.OPAQUE;
    } else if (inference.members.find(type, name) != null
        || (receiver instanceof Bag bag && bag.names().contains(name))) {
      return Presence.PRESENT;
    } else if (receiver instanceof Bound method) {
      return of(method.function(), name);
    }
    return callables.of(receiver, name).or(inference.externalWrites.named(receiver, name));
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
                        || inference.models.parameter(inference.scope(writer), 0) != null
                        || !"self".equals(inference.scope(writer).selfName()))) {
      return Presence.PRESENT;
    } else if (metaclass == null
        || !inference.classes.mro(type).complete()
        || inference.classes.mro(type).typedDict()
        // Metaclasses are combined by calls, and their own methods see the classes that they make.
        || (!object.exact() && inference.classes.derivesFrom(type, "type"))) {
      return Presence.OPAQUE;
    }
    Presence below = object.exact() ? Presence.ABSENT : inSubclasses(type, name);
    if (below != Presence.PRESENT && hasHook(metaclass) && !inference.models.isEnum(type)) {
      return Presence.HOOKED;
    }
    // Stubs leave out the private names that the standard metaclasses give their classes.
    if (name.startsWith("_")
        && metaclass.scope().inStub()
        && !inference.builtins.is(metaclass, "type")) {
      return below.or(Presence.DYNAMIC);
    }
    List<ScopeId> writers = new ArrayList<>(inference.writes.writers(metaclass, true, Summary.ANY));
    inference.writes.writers(type, object.exact(), Summary.ANY).stream()
        .filter(writer -> inference.scope(writer).takesClass())
        .forEach(writers::add);
    return below
        .or(inference.computedNames.in(writers).presenceOf(name, inference.vocabulary::isKnown))
        .or(lastResorts(object, type, name));
  }

  private Presence ofInstance(Instance instance, String name) {
    ClassRef type = instance.type();
    Member found = inference.members.find(type, name);
    if ((found != null && !inference.models.traits(found.owner()).initOnly().contains(name))
        || !inference.writes.writers(type, instance.exact(), name).isEmpty()
        || isSlot(type, name)) {
      return Presence.PRESENT;
    } else if (!inference.classes.mro(type).complete()) {
      return Presence.OPAQUE;
    } else if (instance.exact()
        && type.scope().inStub()
        && inference.builtins.isIn(type.scope(), "builtins")
        && !inference.classes.derivesFrom(type, "BaseException")) {
      // Such an object has no dictionary, so nothing can add to it.
      return ScopeId.isDunder(name) && inference.vocabulary.isKnown(name)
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
    if (below == Presence.PRESENT || inference.classes.derivesFrom(type, "type")) {
      return below.or(Presence.DYNAMIC);
    }
    List<ScopeId> writers =
        new ArrayList<>(inference.writes.writers(type, instance.exact(), Summary.ANY));
    writers.addAll(
        metaclass == null ? List.of() : inference.writes.writers(metaclass, true, Summary.ANY));
    return below
        .or(inference.computedNames.in(writers).presenceOf(name, inference.vocabulary::isKnown))
        .or(lastResorts(instance, type, name));
  }

  private Presence inSubclasses(ClassRef type, String name) {
    if (!inference.imports.inProject(type.scope())) {

      boolean possible =
          isInProjectSubclass(type, name) || inference.libraries.subclassMayHave(type, name);
      return possible ? Presence.DYNAMIC : Presence.ABSENT;
    } else if (!inference.hierarchy.overriders(type, name).isEmpty()) {
      return Presence.PRESENT;
    }
    Family family = inference.hierarchy.family(type);
    if (family.fromLibraries().stream().anyMatch(each -> inference.libraries.mayAttach(each, name))
        || (inference.index.has(Fact.MENTIONS, name)
            && family.descendants().stream()
                .map(inference.members::slots)
                .anyMatch(slots -> slots != null && slots.names().contains(name)))) {
      return Presence.PRESENT;
    } else if (family.descendants().stream()
        .anyMatch(
            each ->
                inference.classMutations.sets(each, name)
                    || inference.classMutations.setsAnything(each))) {
      return Presence.DYNAMIC;
    }
    // A class with no state of its own, which nothing creates, is a mixin for some class that has
    // the name.
    boolean mixin =
        !inference.hierarchy.isInstantiated(type)
            && family.descendants().stream().noneMatch(inference.hierarchy::isInstantiated)
            && (inference.constructors.declaredConstructor(type) == null
                ? inference.vocabulary.isKnown(name) || lendsItsMethods(type)
                : isOfTestCase(name) || inference.hierarchy.isCooperativeMixin(type));
    // A subclass that a call builds gets its names from strings.
    boolean unread =
        !family.complete()
            && (inference.vocabulary.isKnown(name)
                || family.descendants().stream()
                    .anyMatch(each -> !inference.classes.mro(each).complete()));
    return mixin || unread || inference.hierarchy.isUnfinished(type)
        ? Presence.UNFINISHED
        : Presence.ABSENT;
  }

  /**
   * Subclasses by way of other library classes are not indexed, so each class with the name is
   * asked.
   */
  private boolean isInProjectSubclass(ClassRef type, String name) {
    return Stream.of(Fact.MEMBERS, Fact.SELF_WRITES)
        .flatMap(fact -> inference.index.scopes(fact, name).stream())
        .map(scope -> new ClassRef(Objects.requireNonNull(scope.enclosingClass())))
        .anyMatch(
            owner ->
                inference.classes.isSubclass(owner, type)
                    || !inference.classes.mro(owner).complete()
                    || inference.hierarchy.family(owner).others().contains(type));
  }

  /** The ways of gaining an attribute that classes and their instances share. */
  private Presence lastResorts(Possibility receiver, ClassRef type, String name) {
    List<ClassRef> order = inference.classes.order(type);
    if (!inference.index.isComplete()) {
      return Presence.OPAQUE;
    } else if (inference.classMutations.sets(type, name)
        || order.stream().anyMatch(each -> inference.libraries.mayAttach(each, name))) {
      return Presence.PRESENT;
    }
    Presence best = inference.externalWrites.named(receiver, name);
    if (isConfiguredDynamic(type)
        || order.stream()
            .anyMatch(
                each ->
                    inference.libraries.isLooseStub(each.scope())
                        || (!each.scope().inStub()
                            && inference.scope(each.scope()).declarations().isBroken()))) {
      return best.or(Presence.OPAQUE);
    }
    boolean dynamic =
        (ScopeId.isDunder(name) && inference.vocabulary.isKnown(name))
            || inference.classMutations.setsAnything(type)
            || order.stream()
                .anyMatch(
                    each ->
                        !each.scope().inStub()
                            && inference
                                .index
                                .scopesInFile(each.scope().file(), Fact.MEMBERS, Summary.ANY)
                                .contains(each.scope()))
            || (inference.index.has(Fact.MENTIONS, name)
                && inference.qualifiedNames.inherits(Trait.TAKES_EXTRAS, type));
    best = best.or(dynamic ? Presence.DYNAMIC : Presence.ABSENT);
    for (int i = 0; i < order.size() && best.compareTo(Presence.DYNAMIC) > 0; i++) {
      best =
          best.or(
              inference
                  .escapes
                  .setByOthers(order.get(i))
                  .presenceOf(name, inference.vocabulary::isKnown));
    }
    return best.compareTo(Presence.DYNAMIC) > 0
        ? best.or(inference.externalWrites.computed(receiver, name))
        : best;
  }

  private boolean hasHook(ClassRef type) {
    Member everyRead = inference.members.find(type, "__getattribute__");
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

  /** Whether other code may put a name among a module's variables, or among the builtins. */
  public boolean mayBeInjected(Path file, String name) {
    if (modules
            .setFromOutside(new ModuleObject(inference.imports.moduleOf(file)), file, name)
            .compareTo(Presence.UNLIKELY)
        <= 0) {
      // Until the index is complete every name may be, but an undefined one should not wait for
      // that.
      return inference.index.isComplete()
          || inference.index.has(Fact.OUTSIDE_WRITES, name)
          || inference.moduleEscapes.isFilledElsewhere(file);
    } else if (inference.program.modules().standard("builtins") instanceof Resolution.Found found) {
      ModuleObject builtins = new ModuleObject(found);
      return inference.externalWrites.named(builtins, name) == Presence.PRESENT
          || (inference.index.has(Fact.MENTIONS, name)
              && inference.externalWrites.mayRunWithOthers(file)
              && inference.externalWrites.computed(builtins, name) != Presence.ABSENT);
    }
    return false;
  }

  /** A test runner's classes are mixed with others by whoever collects the tests. */
  private boolean isOfTestCase(String name) {
    ClassRef testCase =
        inference.index.has(Fact.IMPORTS, "unittest")
            ? inference.builtins.type("unittest.case.TestCase")
            : null;
    return testCase != null && inference.members.binds(testCase, name);
  }

  /** Whether other code may put any name in a module. */
  public boolean isFilledFromOutside(Path file) {
    return modules.setFromOutside(
            new ModuleObject(inference.imports.moduleOf(file)), file, "no such name")
        == Presence.DYNAMIC;
  }

  /**
   * Whether a class hands methods to an object of its own body, which may give them to another
   * class.
   */
  private boolean lendsItsMethods(ClassRef type) {
    Context body = inference.context(type.scope());
    return Each.any(
        body.scope().children(),
        method ->
            Each.any(
                method.decorators(),
                decorator ->
                    (decorator instanceof Expr.Call call ? call.callee() : decorator)
                            instanceof Expr.Attribute registrar
                        && registrar.value() instanceof Expr.Name holder
                        && body.flow().local(holder.id()) != null
                        && !body.valueOf(holder)
                            .any(
                                each ->
                                    each instanceof Possibility.Descriptor
                                        || Origins.isDefinition(each))));
  }
}
