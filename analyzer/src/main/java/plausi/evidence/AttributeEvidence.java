package plausi.evidence;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Super;
import plausi.infer.values.Presence;
import plausi.infer.values.Value;
import plausi.syntax.Expr;

/** Weighs whether an attribute is missing where that cannot be proven. */
public final class AttributeEvidence {
  private AttributeEvidence() {}

  /** Null unless the evidence says that it is. */
  public static @Nullable Suspicion weigh(Context blind, Expr.Attribute read, String name) {
    Inference inference = blind.inference();
    Value known = blind.valueOf(read.value()).withoutNone();
    if (ScopeId.isDunder(name)
        || !inference.index.isComplete()
        || (known.isUnreadable()
            && known.possibilities().isEmpty()
            && !inference.vocabulary.isSetInProject(name))) {
      return null;
    }
    boolean unheardOf = !inference.vocabulary.isKnown(name);
    boolean mayBeLeftover = mayBeLeftover(blind, read, known, name);
    // Reading a function's callers costs much, and most uses are of common names.
    boolean onlyInLibraries =
        !known.possibilities().isEmpty()
            && !inference.vocabulary.isSetInProject(name)
            && areOwnObjects(inference, known);
    if (known.isOpen()
        && !unheardOf
        && !mayBeLeftover
        && !onlyInLibraries
        && !DirectUses.isOfParameter(blind, read.value())) {
      return null;
    }
    Context context = known.isOpen() ? blind.withCallers() : blind;
    Value seen = context.valueOf(read.value()).withoutNone();
    Presence presence = inference.lookup.of(seen, name);
    ClassRef someModule = inference.builtins.type("types.ModuleType");
    if (presence == Presence.PRESENT
        || seen.any(inference.lookup::isConfiguredDynamic)
        || seen.any(
            each -> each instanceof Instance instance && instance.type().equals(someModule))) {
      return null;
    } else if (presence.compareTo(Presence.UNLIKELY) >= 0
        && isAllThatArrives(context, read, seen, presence, name)) {
      return new Suspicion(seen, true, null);
    } else if (unheardOf) {
      Suspicion typo =
          seen.isUnreadable() && seen.possibilities().isEmpty()
              ? null
              : TypoEvidence.weigh(context, read, seen, name);
      return typo != null ? typo : ofDeleted(context, read, name);
    }
    Rivals rivals = onlyInLibraries ? Rivals.of(context, read, name) : null;
    if (rivals != null
        && rivals.all().isEmpty()
        && !inference.libraries.anyMentions(name)
        && inference.index.scopesInFile(context.id().file(), Fact.MENTIONS, name).isEmpty()) {
      return ofDeleted(context, read, name);
    }
    return mayBeLeftover ? ofLeftover(context, read, name) : null;
  }

  /** Tests pass doubles, and what is used in several places, or on every list or string, exists. */
  private static boolean mayBeLeftover(
      Context blind, Expr.Attribute read, Value known, String name) {
    Inference inference = blind.inference();
    return !Evidence.of(inference).owners.inProject(name).isEmpty()
        && (!known.isOpen()
            || !(Evidence.of(inference).namesakes.isOnBuiltins(name)
                || Receiver.isRepeated(blind, read, name)))
        && !TestCode.contains(inference, blind.id());
  }

  /**
   * Whether nothing but objects that lack the name is seen to come to a use that nothing guards.
   */
  private static boolean isAllThatArrives(
      Context context, Expr.Attribute read, Value seen, Presence presence, String name) {
    Inference inference = context.inference();
    if (seen.isOpen() || seen.any(Super.class::isInstance)) {
      return false;
    } else if (presence == Presence.UNLIKELY
        && (inference.externalWrites.maySet(seen, name)
            || !inference.index.scopesInFile(context.id().file(), Fact.MENTIONS, name).isEmpty())) {
      return false;
    }
    return seen.isCertain()
        || DirectUses.isOfParameter(context, read.value())
        || (areOwnObjects(inference, seen) && DirectUses.isUnconditional(context, read));
  }

  /** Whether all are the project's real objects, and no doubles from its tests. */
  private static boolean areOwnObjects(Inference inference, Value value) {
    return value.all(
        each ->
            each instanceof Instance instance
                && inference.imports.inProject(instance.type().scope())
                && !TestCode.isDouble(inference, instance.type()));
  }

  private static @Nullable Suspicion ofLeftover(Context context, Expr.Attribute read, String name) {
    Inference inference = context.inference();
    Receiver receiver = new Receiver(context, read, name);
    Rivals rivals = receiver.seen.all(receiver::mayLack) ? Rivals.of(context, read, name) : null;
    if (rivals == null
        || !new LeftoverEvidence(context, read, name, receiver, rivals).isEnough()
        || (!receiver.seen.isCertain() && inference.libraries.anyMentions(name))) {
      return null;
    } else if (receiver.isSeen()) {
      return new Suspicion(receiver.seen, true, null);
    }
    Possibility guess = receiver.guess();
    return guess != null && receiver.mayLack(guess)
        ? new Suspicion(Value.of(guess), false, null)
        : null;
  }

  /** Judges a name that nothing defines and that is no typo, as that of a deleted method is. */
  private static @Nullable Suspicion ofDeleted(Context context, Expr.Attribute read, String name) {
    Inference inference = context.inference();
    Receiver receiver = new Receiver(context, read, name);
    boolean called =
        Each.any(context.flow().calls(), call -> call.callee().range().equals(read.range()));
    Possibility guess =
        receiver.isSeen() || receiver.seen.isUnreadable()
            ? null
            : guessInProject(context, receiver, called);
    Value value = guess == null ? receiver.seen : Value.of(guess);
    boolean foreign =
        value.isOpen()
            && (value.isUnreadable() || inference.libraries.importsUnreadable(context.id().file()));
    boolean lacks =
        !foreign
            && !value.possibilities().isEmpty()
            && (called || guess != null)
            && areOwnObjects(inference, value)
            && value.any(receiver::hasCompanions)
            && inference.lookup.of(value, name).compareTo(Presence.UNLIKELY) >= 0
            && !DirectUses.isInTry(context, read);
    return lacks ? new Suspicion(value, guess == null, null) : null;
  }

  /**
   * The project's class that an object probably is of. A library that cannot be read may have the
   * same names.
   */
  private static @Nullable Possibility guessInProject(
      Context context, Receiver receiver, boolean called) {
    Inference inference = context.inference();
    if (inference.libraries.importsUnreadable(context.id().file())) {
      return null;
    }
    Possibility guess = receiver.guess();
    if (guess != null
        && (called || receiver.companions.size() > 1)
        && (receiver.isAnyOwn(receiver.companions)
            || (called
                && !inference.libraries.projectImportsUnreadable()
                && Each.any(
                    receiver.habits,
                    habit ->
                        receiver.isAnyOwn(habit.counts().keySet())
                            && habit.isExplainedBy(Evidence.of(inference).owners, guess))))) {
      return guess;
    }
    String letters = Rivals.letters(receiver.spelling);
    List<Possibility> named =
        !called ? List.of() : Evidence.of(inference).owners.classesNamed(letters);
    boolean fitting =
        named.size() == 1
            && receiver.habits.stream()
                .allMatch(
                    habit ->
                        habit.counts().keySet().stream()
                            .allMatch(
                                each ->
                                    Evidence.of(inference).owners.declares(named.get(0), each)
                                        || !inference.vocabulary.isKnown(each)));
    return fitting ? named.get(0) : null;
  }
}
