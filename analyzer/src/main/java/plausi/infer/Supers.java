package plausi.infer;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Family;
import plausi.infer.values.Member;
import plausi.infer.values.Mro;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Super;
import plausi.infer.values.SuperTargets;
import plausi.infer.values.Value;

/** Follows {@code super()}, which in a subclass with several bases may lead to a sibling. */
public final class Supers {
  private static final int MOST_ORDERS = 64;

  private final Inference inference;

  Supers(Inference inference) {
    this.inference = inference;
  }

  public SuperTargets targets(Super proxy, String name) {
    ClassRef actual =
        proxy.self() instanceof ClassObject type
            ? type.type()
            : inference.builtins.classOf(proxy.self());
    boolean exact =
        proxy.self() instanceof ClassObject type
            ? type.exact()
            : !(proxy.self() instanceof Instance instance) || instance.exact();
    ClassRef start =
        actual != null && inference.classes.isSubclass(actual, proxy.after())
            ? actual
            : proxy.after();
    List<ClassRef> candidates = new ArrayList<>(List.of(start));
    boolean complete = true;
    if (!exact) {
      Family family = inference.hierarchy.family(start);
      candidates.addAll(family.mixed().subList(0, Math.min(family.mixed().size(), MOST_ORDERS)));
      complete = family.complete() && family.mixed().size() <= MOST_ORDERS;
    }
    Set<ClassRef> owners = new LinkedHashSet<>();
    for (ClassRef candidate : candidates) {
      Mro mro = inference.classes.mro(candidate);
      Member found =
          inference.members.findFrom(candidate, mro.order().indexOf(proxy.after()) + 1, name);
      complete &= found == null ? mro.complete() : found.certain();
      if (found != null) {
        owners.add(found.owner());
      }
    }
    boolean leadsNowhere =
        owners.stream().allMatch(owner -> inference.builtins.is(owner, "object"));
    return new SuperTargets(
        List.copyOf(owners), complete && !(leadsNowhere && !exact && isUnusedMixin(start)));
  }

  /** A class that is never instantiated may be meant to go in front of some other base. */
  private boolean isUnusedMixin(ClassRef type) {
    return !inference.hierarchy.isInstantiated(type)
        && (inference.classes.order(type).size() <= 2
            || (inference.constructors.declaredConstructor(type) == null
                && inference.hierarchy.children(type).isEmpty())
            || inference.hierarchy.isUnfinished(type));
  }

  Value attribute(Super proxy, String name) {
    SuperTargets targets = targets(proxy, name);
    Value value = targets.complete() && !targets.owners().isEmpty() ? Value.NEVER : Value.UNKNOWN;
    for (ClassRef owner : targets.owners()) {
      value =
          value.or(
              proxy.self() instanceof ClassObject type
                      && inference.classes.isSubclass(type.type(), owner)
                  ? inference.descriptors.onClass(owner, name, type)
                  : inference.descriptors.onInstance(owner, name, proxy.self()));
    }
    return value;
  }
}
