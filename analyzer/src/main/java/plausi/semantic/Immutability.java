package plausi.semantic;

import org.jspecify.annotations.Nullable;
import plausi.flow.Declarations;
import plausi.flow.Flow;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Member;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Descriptor;
import plausi.infer.values.Possibility.Instance;

/** Why an instance refuses an assignment to an attribute that it has. */
public enum Immutability {
  PROPERTY,
  FROZEN,
  NAMED_TUPLE;

  /** Null if the assignment may succeed. */
  public static @Nullable Immutability of(Semantics semantics, Instance instance, String name) {
    Inference inference = semantics.inference;
    ClassRef type = instance.type();
    if (type.scope().inStub() && type.generated() == null) {
      return null;
    }
    Member found = inference.members.find(type, name);
    Immutability reason =
        found != null && found.certain() ? ofMember(inference, found.owner(), name) : null;
    if (reason == null && instance.exact() && isFrozen(inference, type)) {
      reason = FROZEN;
    }
    return reason == null || mayBeIntercepted(inference, instance, name) ? null : reason;
  }

  private static @Nullable Immutability ofMember(Inference inference, ClassRef owner, String name) {
    if (owner.generated() != null) {
      return owner.generated().names().contains(name) && inference.models.tupleItems(owner) != null
          ? NAMED_TUPLE
          : null;
    } else if (owner.scope().inStub()) {
      return null;
    }
    Flow.Variable variable = inference.scope(owner.scope()).flow().local(name);
    if (variable != null && variable.annotation() != null) {
      boolean tuple =
          inference.classes.header(owner).bases().stream()
              .anyMatch(
                  base -> base.type().name().equals("NamedTuple") && base.type().scope().inStub());
      return tuple ? NAMED_TUPLE : isFrozen(inference, owner) ? FROZEN : null;
    }
    // An abstract property is there to be replaced, and one for type checkers is not there at all.
    return inference.members.own(owner, name).only() instanceof Descriptor descriptor
            && descriptor.kind() == Descriptor.Kind.PROPERTY
            && descriptor.function().only() instanceof Def getter
            && !inference.scope(getter.scope()).isPlaceholder()
            && inference.reachability.runs(
                inference.context(getter.scope()), inference.scope(getter.scope()).bodyStart())
        ? PROPERTY
        : null;
  }

  private static boolean isFrozen(Inference inference, ClassRef type) {
    return !inference.scope(type.scope()).decorators().isEmpty()
        && inference.models.traits(type).frozen();
  }

  private static boolean mayBeIntercepted(Inference inference, Instance instance, String name) {
    ClassRef type = instance.type();
    Member hook = inference.members.find(type, "__setattr__");
    return ScopeId.isDunder(name)
        || (hook != null && !inference.builtins.is(hook.owner(), "object"))
        || !inference.classes.mro(type).complete()
        || !inference.index.isComplete()
        || inference.classMutations.setsAnything(type)
        || inference.classMutations.sets(type, name)
        || isReplacedOnClass(inference, name)
        || Protocols.mayChangeClass(inference, type)
        || (!instance.exact()
            && !(inference.hierarchy.overriders(type, name).isEmpty()
                && inference.hierarchy.overriders(type, "__setattr__").isEmpty()));
  }

  private static boolean isReplacedOnClass(Inference inference, String name) {
    for (ScopeId writer : inference.index.scopes(Fact.OUTSIDE_WRITES, name)) {
      Context context = inference.context(writer);
      for (Declarations.Write write : context.scope().declarations().writes()) {
        if (write.name().equals(name)
            && context.valueOf(write.receiver()).any(ClassObject.class::isInstance)) {
          return true;
        }
      }
    }
    return false;
  }
}
