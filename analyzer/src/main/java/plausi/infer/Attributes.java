package plausi.infer;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import plausi.flow.ScopeId;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Member;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bag;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Possibility.Super;
import plausi.infer.values.Value;
import plausi.project.Origin;
import plausi.project.Resolution;
import plausi.query.Query;

/** The values of attributes. Whether one exists at all is for {@link AttributeLookup} to say. */
public final class Attributes {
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

  private static final int MOST_OVERRIDES = 7;

  private final Inference inference;
  private final Query<Key, Value> values;

  Attributes(Inference inference) {
    this.inference = inference;
    values = inference.query(key -> compute(key.receiver, key.name), Value.UNKNOWN);
  }

  public Value get(Value receiver, String name) {
    Value present = receiver.withoutNone();
    if (present.possibilities().isEmpty()) {
      return present.unknown();
    } else if (name.equals("__class__")) {
      return inference.generics.classesOf(present);
    }
    Value value = present.map(each -> of(each, name));
    return value.isNever() ? value.unknown() : value;
  }

  private Value of(Possibility receiver, String name) {
    if (receiver instanceof ModuleObject module) {
      Value member = inference.globals.member(module.module(), name);
      return member != null
          ? member
          : name.equals("__name__") || name.equals("__file__")
              ? Builtins.scalar("str")
              : module.module().origin() == Origin.PROJECT && !isStubOnly(module.module())
                  ? Value.UNKNOWN
                  : Value.UNREADABLE;
    }
    return values.get(
        new Key(
            receiver instanceof Literal literal ? Literal.any(literal.type()) : receiver, name));
  }

  private static boolean isStubOnly(Resolution.Found module) {
    Path file = module.fileToRead();
    return file != null && ScopeId.module(file).inStub();
  }

  private Value compute(Possibility receiver, String name) {
    Value modelled = inference.models.attribute(receiver, name);
    if (modelled != null) {
      return modelled;
    } else if (receiver instanceof ClassObject type) {
      return ofClass(type, name);
    } else if (receiver instanceof Super proxy) {
      return inference.supers.attribute(proxy, name);
    } else if (receiver instanceof Bag bag && bag.names().contains(name)) {
      return bag.values().get(bag.names().indexOf(name));
    }
    ClassRef type = inference.builtins.classOf(receiver);
    return type == null ? Value.UNKNOWN : ofInstance(receiver, type, name);
  }

  private Value ofInstance(Possibility self, ClassRef type, String name) {
    if ((name.equals("__new__") || name.equals("__init__"))
        && inference.classes.derivesFrom(type, "type")) {
      // The instance is a class, whose own method comes before its metaclass's.
      return Value.UNKNOWN;
    }
    Member found = inference.members.find(type, name);
    Value value =
        found == null ? Value.NEVER : inference.descriptors.onInstance(found.owner(), name, self);
    if (!(self instanceof Instance instance)) {
      return found == null ? Value.UNKNOWN : value;
    }
    Value member = found == null ? Value.NEVER : inference.members.own(found.owner(), name);
    boolean method = member.isCertain() && member.all(Origins::isDefinition);
    if (!instance.exact()) {
      value =
          value.or(
              overrides(
                  type,
                  name,
                  owner ->
                      inference.descriptors.onInstance(owner, name, new Instance(owner, false))));
    }
    if (!inference.descriptors.overridesInstance(member)
        && (!inference.descriptors.interceptsWrites(member) || value.possibilities().isEmpty())) {
      value = value.or(inference.writes.onSelf(instance, name));
    }
    if (value.isNever()) {
      return inference.writes.attached(self, name);
    }
    boolean declaredByStub = found != null && found.owner().scope().inStub();
    boolean uncertain = found == null ? !inference.classes.mro(type).complete() : !found.certain();
    if (uncertain || (!method && !declaredByStub && mayBeReplaced(type, name, value))) {
      return uncertain ? value.or(Value.UNREADABLE) : value.opened();
    }
    return value;
  }

  private Value ofClass(ClassObject type, String name) {
    Member found = inference.members.find(type.type(), name);
    Value value =
        found == null ? Value.NEVER : inference.descriptors.onClass(found.owner(), name, type);
    if (!type.exact()) {
      value =
          value.or(
              overrides(
                  type.type(),
                  name,
                  owner ->
                      inference.descriptors.onClass(owner, name, new ClassObject(owner, false))));
    }
    if (value.isNever()) {
      ClassRef metaclass = inference.classes.metaclass(type.type());
      Member shared = metaclass == null ? null : inference.members.find(metaclass, name);
      return shared == null
          ? inference.writes.attached(type, name)
          : inference.descriptors.onInstance(shared.owner(), name, type);
    }
    if (found != null && (!found.certain() || found.owner().scope().inStub())) {
      return found.certain() ? value : value.or(Value.UNREADABLE);
    }
    boolean method = value.all(each -> each instanceof Bound || Origins.isDefinition(each));
    boolean rebound = !inference.writes.writers(type.type(), type.exact(), name).isEmpty();
    return rebound || (!method && mayBeReplaced(type.type(), name, value)) ? value.opened() : value;
  }

  /** What subclasses bind a name to. */
  private Value overrides(ClassRef type, String name, Function<ClassRef, Value> read) {
    if (type.scope().inStub()) {
      return Value.NEVER;
    }
    List<ClassRef> owners = inference.hierarchy.overriders(type, name);
    Value value =
        owners.size() > MOST_OVERRIDES || !inference.index.isComplete()
            ? Value.UNKNOWN
            : Value.NEVER;
    for (ClassRef owner : owners.subList(0, Math.min(owners.size(), MOST_OVERRIDES))) {
      value = value.or(read.apply(owner));
    }
    return value;
  }

  /**
   * Whether data may be replaced where inference does not see it. None alone is waiting for just
   * that.
   */
  private boolean mayBeReplaced(ClassRef type, String name, Value value) {
    if (inference.models.isEnum(type)) {
      return false;
    }
    return value.withoutNone().isNever()
        || inference.mayBeOverwritten(type, name)
        || inference.classMutations.mayRewriteData(type);
  }
}
