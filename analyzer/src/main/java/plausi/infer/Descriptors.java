package plausi.infer;

import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Member;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Descriptor;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Overloads;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Value;

/** What a class's member becomes when it is read from an instance, or from the class. */
public final class Descriptors {
  private final Inference inference;

  Descriptors(Inference inference) {
    this.inference = inference;
  }

  /** Reads a member of {@code owner} through an instance. */
  public Value onInstance(ClassRef owner, String name, Possibility self) {
    return read(owner, name, self, false);
  }

  /** Reads a member of {@code owner} through that class or a subclass. */
  public Value onClass(ClassRef owner, String name, ClassObject type) {
    return read(owner, name, type, true);
  }

  private Value read(ClassRef owner, String name, Possibility receiver, boolean onClass) {
    Value member =
        inference.generics.forInstance(inference.members.own(owner, name), receiver, owner);
    Value made = inference.models.memberOf(owner, name, member);
    if (made != null) {
      return made;
    }
    // A class's decorator or metaclass may swap the objects in its body for others.
    boolean replaceable =
        !owner.scope().inStub()
            && member.any(Instance.class::isInstance)
            && inference.classMutations.mayRewriteData(owner);
    return (replaceable ? member.opened() : member)
        .map(
            each -> {
              if (each instanceof Def function && isDeclarationOnly(owner, function)) {
                return Value.UNREADABLE;
              } else if (each instanceof Def || each instanceof Overloads) {
                // Python makes these static or class methods by itself.
                if (name.equals("__new__")) {
                  return Value.of(each);
                } else if (name.equals("__init_subclass__") || name.equals("__class_getitem__")) {
                  return bind(
                      new Descriptor(Descriptor.Kind.CLASS_METHOD, Value.of(each)),
                      receiver,
                      onClass);
                }
              }
              return bind(each, receiver, onClass);
            });
  }

  /**
   * Under an unknown base, an empty method with no "self" declares an interface, and is never
   * called.
   */
  private boolean isDeclarationOnly(ClassRef owner, Def function) {
    if (inference.classes.mro(owner).complete()) {
      return false;
    }
    Scope method = inference.scope(function.scope());
    return method.isPlaceholder() && !"self".equals(method.selfName());
  }

  /** Whether a member decides what is read, whatever the instance's own dictionary holds. */
  boolean overridesInstance(Value member) {
    return member.isCertain()
        && member.all(
            each ->
                each instanceof Descriptor descriptor
                    && (descriptor.kind() == Descriptor.Kind.PROPERTY
                        || descriptor.kind() == Descriptor.Kind.SETTABLE_PROPERTY));
  }

  /** Whether a member is an object that takes over assignments to its name. */
  boolean interceptsWrites(Value member) {
    return member.any(
        each ->
            each instanceof Instance instance
                && inference.members.find(instance.type(), "__set__") != null);
  }

  Value bind(Possibility member, Possibility receiver, boolean onClass) {
    if (member instanceof Def || member instanceof Overloads) {
      ScopeId scope =
          member instanceof Def function ? function.scope() : ((Overloads) member).forms().get(0);
      // A stub does not tell a builtin, which never binds, from a function.
      return onClass
          ? Value.of(member)
          : scope.inStub() && !scope.isMethod()
              ? Value.UNKNOWN
              : Value.of(new Bound(member, receiver));
    } else if (member instanceof Descriptor descriptor) {
      return switch (descriptor.kind()) {
        case STATIC_METHOD -> descriptor.function();
        case CLASS_METHOD ->
            bindToClass(
                descriptor.function(),
                onClass ? Value.of(receiver) : inference.generics.classesOf(Value.of(receiver)));
        default ->
            onClass
                ? Value.UNKNOWN
                : inference.calls.call(descriptor.function(), Arguments.of(0, Value.of(receiver)));
      };
    } else if (member instanceof Wrapper wrapper) {
      return switch (wrapper.kind()) {
        case PARTIAL -> Value.of(member);
        case DISPATCH -> Value.UNKNOWN;
        default ->
            wrapper.target() instanceof Descriptor
                ? Value.UNKNOWN
                : Value.of(onClass ? member : new Bound(member, receiver));
      };
    } else if (member instanceof Instance instance) {
      return throughGet(instance, receiver, onClass);
    }
    return Value.of(member);
  }

  private static Value bindToClass(Value function, Value type) {
    Possibility self = type.only();
    return function.map(
        each ->
            self == null || each instanceof Descriptor || each instanceof Instance
                ? Value.UNKNOWN
                : Value.of(new Bound(each, self)));
  }

  private Value throughGet(Instance descriptor, Possibility receiver, boolean onClass) {
    Member getter = inference.members.find(descriptor.type(), "__get__");
    if (getter == null) {
      // With only a __set__ or __set_name__, reads find whatever those have put in its place.
      return !inference.classes.mro(descriptor.type()).complete()
          ? Value.UNREADABLE
          : (interceptsWrites(Value.of(descriptor))
                  || inference.members.find(descriptor.type(), "__set_name__") != null)
              ? Value.UNKNOWN
              : Value.of(descriptor);
    }
    Value owner = onClass ? Value.of(receiver) : inference.generics.classesOf(Value.of(receiver));
    return inference.calls.method(
        Value.of(descriptor),
        "__get__",
        Arguments.of(0, onClass ? Value.NONE : Value.of(receiver), owner));
  }
}
