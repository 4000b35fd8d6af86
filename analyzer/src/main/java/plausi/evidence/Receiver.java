package plausi.evidence;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.index.Summary.Fact;
import plausi.infer.AttributeUses;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.Each;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Presence;
import plausi.infer.values.Value;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

/**
 * What an object that is not wholly known seems to be: by what arrives, by what else is read from
 * it, and by its name.
 */
final class Receiver {
  final Value seen;
  final String spelling;
  final boolean isSelf;
  final Set<String> companions;

  /** The nearest habit first: that of the class or file, then that of the project. */
  final List<Habit> habits;

  private final Inference inference;
  private final Owners owners;
  private final String name;

  Receiver(Context context, Expr.Attribute use, String name) {
    this.name = name;
    inference = context.inference();
    owners = Evidence.of(inference).owners;
    seen = context.valueOf(use.value()).withoutNone();
    spelling = Nodes.lastName(use.value());
    isSelf = isSelf(context, use);
    companions = AttributeUses.alongPath(context, use.value());
    companions.remove(name);
    NamingHabits known = Evidence.of(inference).habits;
    habits =
        isSelf
            ? List.of(Habit.of(known.onSelf(context.id().parent()), name))
            : spelling.isEmpty()
                ? List.of()
                : List.of(
                    Habit.of(known.inFile(context.id().file(), spelling), use.name()),
                    Habit.of(known.inProject(spelling), use.name()));
  }

  static boolean isSelf(Context context, Expr.Attribute use) {
    return use.value() instanceof Expr.Name owner && owner.id().equals(context.scope().selfName());
  }

  /** Whether another scope makes the same use, which suggests that it works. */
  static boolean isRepeated(Context context, Expr.Attribute use, String name) {
    Inference inference = context.inference();
    return isSelf(context, use)
        ? Evidence.of(inference).habits.onSelf(context.id().parent()).getOrDefault(name, 0) > 1
        : inference.index.scopes(Fact.USES, Nodes.lastName(use.value()) + " " + use.name()).size()
            > 1;
  }

  boolean isSeen() {
    return !seen.possibilities().isEmpty();
  }

  boolean hasCompanions(Possibility object) {
    return companions.stream().allMatch(each -> owners.declares(object, each));
  }

  /** The classes and modules that have all that is read along the way. */
  List<Possibility> companionModels() {
    return companions.stream()
        .min(Comparator.comparingInt(each -> owners.candidates(each).size()))
        .map(rarest -> owners.candidates(rarest).stream().filter(this::hasCompanions).toList())
        .orElse(List.of());
  }

  /**
   * Whether some name is the project's and no library's, so that its object is the project's too.
   */
  boolean isAnyOwn(Set<String> names) {
    return names.stream()
        .anyMatch(
            each ->
                !owners.inProject(each).isEmpty()
                    && !Evidence.of(inference).namesakes.isInLibraries(each));
  }

  /** Whether an object shows no sign of the name, though it may be given it unseen. */
  boolean mayLack(@Nullable Possibility object) {
    if (object instanceof Instance instance
        && inference.classes.derivesFrom(instance.type(), "type")) {
      return false;
    } else if (!isSelf
        && object instanceof Instance instance
        && !instance.exact()
        && !instance.type().scope().inStub()
        && Each.any(
            inference.hierarchy.family(instance.type()).mixed(),
            heir -> !inference.classes.mro(heir).complete())) {
      return false;
    }
    return object != null
        && inference
                .lookup
                .of(object, name)
                .compareTo(object instanceof ModuleObject ? Presence.UNLIKELY : Presence.MAYBE_SET)
            >= 0;
  }

  /** The best guess at an object that is not seen; null if there is none. */
  @Nullable Possibility guess() {
    List<Possibility> models = new ArrayList<>();
    for (Habit habit : Lists.reverse(habits)) {
      Possibility model = habit.model(owners);
      if (model != null && hasCompanions(model)) {
        models.add(model);
      }
    }
    models.addAll(companionModels());
    return models.isEmpty() ? null : models.get(0);
  }
}
