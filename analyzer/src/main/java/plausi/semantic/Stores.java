package plausi.semantic;

import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.Members;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Family;
import plausi.infer.values.Mro;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Value;
import plausi.syntax.Expr;

/** Whether assigning to an attribute raises because the object has no room for it. */
public final class Stores {
  private Stores() {}

  /**
   * The receiver, if it has {@code __slots__} all the way up and none of this name; otherwise null.
   */
  public static @Nullable Value refusing(Context context, Expr.Attribute target) {
    Inference inference = context.inference();
    if (context.id().inStub()
        || !(inference.index.has(Fact.MEMBERS, "__slots__")
            || inference.index.has(Fact.MENTIONS, "slots")
            || inference.index.has(Fact.IMPORTS, "attrs"))) {
      return null;
    }
    String name = context.id().mangle(target.name());
    Value receiver = context.valueOf(target.value()).withoutNone();
    boolean refused =
        receiver.isCertain()
            && !ScopeId.isDunder(name)
            && receiver.all(
                each ->
                    each instanceof Instance instance
                        && hasNoRoom(inference, instance, name)
                        && (instance.exact()
                            || !inference.hierarchy.isUnfinished(instance.type())));
    return refused ? receiver : null;
  }

  private static boolean hasNoRoom(Inference inference, Instance instance, String name) {
    ClassRef type = instance.type();
    if (!isSealed(inference, type, name)) {
      return false;
    }
    Family family = instance.exact() ? null : inference.hierarchy.family(type);
    return family == null
        || (family.complete()
            && !inference.hierarchy.isUnfinished(type)
            && inference.imports.inProject(type.scope())
            && family.descendants().stream().allMatch(each -> isSealed(inference, each, name)));
  }

  private static boolean isSealed(Inference inference, ClassRef type, String name) {
    Mro mro = inference.classes.mro(type);
    for (ClassRef each : mro.order()) {
      Members.Slots slots = each.scope().inStub() ? null : inference.members.slots(each);
      boolean closed =
          slots != null
              ? slots.complete()
                  && !slots.names().contains(name)
                  && !slots.names().contains("__dict__")
              : inference.models.traits(each).slots();
      if (!inference.builtins.is(each, "object")
          && (!closed
              || inference.members.binds(each, name)
              || inference.members.binds(each, "__setattr__"))) {
        return false;
      }
    }
    return mro.complete()
        && mro.order().size() > 1
        && !inference.classMutations.mayRewriteData(type)
        && !inference.classMutations.sets(type, name);
  }
}
