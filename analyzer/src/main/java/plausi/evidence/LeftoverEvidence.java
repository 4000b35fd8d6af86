package plausi.evidence;

import com.google.common.base.Splitter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.flow.Version;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Member;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Presence;
import plausi.infer.values.Value;
import plausi.syntax.Expr;

/**
 * Weighs whether a name that other classes have is wrong for one receiver, as after a rename or a
 * paste. No one sign is enough: each adds or takes points, which were set on planted faults and
 * released code.
 */
final class LeftoverEvidence {
  private static final int ENOUGH = 6;

  private static final Splitter WORDS = Splitter.onPattern("(?<=[a-z])(?=[A-Z])|_");

  private final Context context;
  private final Inference inference;
  private final Owners owners;
  private final Expr.Attribute use;
  private final String name;
  private final Receiver receiver;
  private final Rivals rivals;

  LeftoverEvidence(
      Context context, Expr.Attribute use, String name, Receiver receiver, Rivals rivals) {
    this.context = context;
    this.use = use;
    this.name = name;
    this.receiver = receiver;
    this.rivals = rivals;
    inference = context.inference();
    owners = Evidence.of(inference).owners;
  }

  boolean isEnough() {
    if (mayBeAttached()
        || (receiver.isSelf
            && inference.hierarchy.isCooperativeMixin(new ClassRef(context.id().parent())))) {
      return false;
    }
    int points = whatArrives() + companions() + habits() + misuse() - signsOfIntent();
    return points >= ENOUGH
        && (points - 2 >= ENOUGH || receiver.isSelf || !rivals.isInSightOf(context));
  }

  private int whatArrives() {
    Value seen = receiver.seen;
    if (!receiver.isSeen()) {
      boolean foreign =
          inference.libraries.projectImportsUnreadable()
              && !receiver.isAnyOwn(receiver.companions)
              && (inference.libraries.importsUnreadable(context.id().file())
                  || !Each.any(receiver.habits, Habit::isEstablished));
      return (seen.isUnreadable() ? -3 : 0) - (foreign ? 1 : 0);
    }
    int points = 2;
    if (inference.lookup.of(seen, name).compareTo(Presence.UNLIKELY) >= 0) {
      points = 4;
    } else if (receiver.isSelf && mayBeMixin()) {
      // A mixin's names are those of other classes.
      points = -2;
    } else if (seen.any(
        each ->
            each instanceof Instance instance
                && inference.classMutations.setsAnything(instance.type())
                && !inference.scope(instance.type().scope()).decorators().isEmpty())) {
      // A decorator that sets computed names often copies those of another class.
      points = -2;
    } else if (inference.externalWrites.maySet(seen, name)
        || !Each.any(owners.inProject(name), Instance.class::isInstance)) {
      points = receiver.isSelf ? 1 : 0;
    }
    return points + (seen.isOpen() || receiver.isSelf ? 0 : 1) - (seen.isUnreadable() ? 1 : 0);
  }

  private boolean mayBeMixin() {
    ClassRef type = new ClassRef(context.id().parent());
    Member found = inference.members.find(type, "__init__");
    return !inference.hierarchy.isInstantiated(type)
        && (found == null || inference.builtins.is(found.owner(), "object"));
  }

  /** Some object must have all that one path reads from it. */
  private int companions() {
    if (receiver.companions.isEmpty()) {
      return 0;
    }
    int points =
        rivals.any(
                rival ->
                    receiver.companions.stream().anyMatch(each -> owners.declares(rival, each)))
            ? -2
            : 0;
    if (receiver.isSeen()) {
      return points + (receiver.seen.any(receiver::hasCompanions) ? 1 : -2);
    }
    List<Possibility> models = receiver.companionModels();
    boolean conflict =
        !models.isEmpty()
            && models.stream().allMatch(receiver::mayLack)
            && !rivals.any(
                rival ->
                    receiver.companions.stream()
                        .allMatch(each -> inference.lookup.mayDeclare(rival, each)));
    return points + (conflict ? 1 : 0);
  }

  /** Receivers of one name mostly hold one kind of object, the more so within one file. */
  private int habits() {
    int points = 0;
    for (int i = 0; i < receiver.habits.size(); i++) {
      Habit habit = receiver.habits.get(i);
      if (!habit.isEmpty()) {
        boolean nearest = i == 0;
        boolean asSeen = receiver.seen.any(each -> habit.isExplainedBy(owners, each));
        boolean explained = asSeen || receiver.mayLack(habit.model(owners));
        points +=
            (asSeen || (explained && nearest && !receiver.isSeen()) ? 1 : 0)
                + (explained && habit.isEstablished() ? 1 : 0);
        points += rivals.any(rival -> habit.isTouchedBy(owners, rival)) ? 0 : nearest ? 2 : 1;
      }
    }
    return points;
  }

  /** The use would fail on the name's owners too. */
  private int misuse() {
    if (rivals.all().isEmpty()) {
      return 2;
    }
    boolean dataIsCalled =
        rivals.called()
            && inference.index.scopes(Fact.CALLS, name).size() <= 1
            && !rivals.any(
                rival -> {
                  ScopeId owner = Origins.of(rival);
                  return owner == null
                      || owner.inStub()
                      || Each.any(
                          inference.scope(owner).children(),
                          child -> child.id().name().equals(name));
                });
    return dataIsCalled ? 3 : 0;
  }

  private int signsOfIntent() {
    Path file = context.id().file();
    int points = Receiver.isRepeated(context, use, name) ? 4 : 0;
    // A method's own instance is not what the file's other receivers are.
    points += !receiver.isSelf && isInFile(file, Fact.READS_OFTEN) ? 3 : 0;
    points +=
        !receiver.isSelf && rivals.any(rival -> Rivals.isNamedAlike(receiver.spelling, rival))
            ? 2
            : 0;
    points += isInFile(file, Fact.OUTSIDE_WRITES) ? 2 : 0;
    points += inference.index.has(Fact.OUTSIDE_WRITES, name) && !receiver.isSeen() ? 1 : 0;
    points += isInFile(file, Fact.MENTIONS) ? 1 : 0;
    points += context.flow().versionAt(use.value()).mayBe(Version.State.STORED) ? 2 : 0;
    points += isSetOnNamesake() ? 4 : 0;
    points +=
        rivals.any(
                    rival ->
                        rival instanceof Instance instance
                            && inference.builtins.isIn(instance.type().scope(), "builtins"))
                && !receiver.isSelf
            ? 1
            : 0;
    points += isChosenByFlag() ? 2 : 0;
    return points + (DirectUses.isInTry(context, use) ? 3 : 0);
  }

  /**
   * Whether the name is set from outside on a receiver that is named after the class, as {@code
   * node.origin} is for a {@code TextNode}.
   */
  private boolean isSetOnNamesake() {
    return inference.index.has(Fact.OUTSIDE_WRITES, name)
        && receiver.seen.any(
            each ->
                each instanceof Instance instance
                    && Each.any(
                        inference.classes.order(instance.type()),
                        type ->
                            WORDS
                                .splitToStream(type.name())
                                .map(Rivals::letters)
                                .anyMatch(
                                    word ->
                                        !word.isEmpty()
                                            && !type.scope().inStub()
                                            && Stream.of(word, word.substring(0, 1))
                                                .anyMatch(
                                                    spelt ->
                                                        Each.any(
                                                            inference.index.scopes(
                                                                Fact.USES, spelt + " " + name),
                                                            inference.index.scopes(
                                                                    Fact.OUTSIDE_WRITES, name)
                                                                ::contains)))));
  }

  /** A caller that sets a flag may pass another kind of object with it. */
  private boolean isChosenByFlag() {
    return Each.any(
            context.flow().testsDeciding(context.flow().reachAt(use.start())),
            test ->
                test instanceof Expr.Name flag
                    && !flag.id().equals(receiver.spelling)
                    && context.flow().versionAt(flag).bindings().stream()
                        .anyMatch(binding -> binding.source() instanceof Source.Passed))
        && !receiver.isSelf;
  }

  /** A module's function that takes such a receiver first may be made a method of its class. */
  private boolean mayBeAttached() {
    return inference.index.scopes(Fact.DEFINES, name).stream()
        .flatMap(module -> inference.scope(module).children().stream())
        .anyMatch(
            function ->
                function.id().name().equals(name)
                    && !function.parameters().isEmpty()
                    && (function.parameters().get(0).name().text().equals("self")
                        || (!function.decorators().isEmpty()
                            && receiver.seen.all(
                                each -> inference.lookup.of(each, name) != Presence.ABSENT)
                            && function
                                .parameters()
                                .get(0)
                                .name()
                                .text()
                                .equals(receiver.spelling))));
  }

  private boolean isInFile(Path file, Fact fact) {
    return !inference.index.scopesInFile(file, fact, name).isEmpty();
  }
}
