package plausi.infer.verdicts;

import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.Initialisation;
import plausi.infer.Presences;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Value;
import plausi.project.Resolution;
import plausi.scope.Handlers;
import plausi.syntax.Expr;
import plausi.syntax.Stmt;
import plausi.text.Spelling;

/**
 * Whether reading one attribute raises.
 *
 * @param receiver what the attribute is read from, as far as that is known
 * @param meant the name that was probably meant
 * @param skippedBase the class whose constructor would have set it
 */
public record AttributeVerdict(
    Certainty certainty,
    Reason reason,
    Value receiver,
    @Nullable String meant,
    @Nullable ClassRef skippedBase) {
  /** Why the attribute is missing. */
  public enum Reason {
    NEVER_SET,
    SET_LATER,
    BASE_NOT_INITIALISED
  }

  private static final AttributeVerdict VERIFIED =
      new AttributeVerdict(Certainty.VERIFIED, Reason.NEVER_SET, Value.UNKNOWN, null, null);
  private static final AttributeVerdict SKIPPED =
      new AttributeVerdict(Certainty.SKIPPED, Reason.NEVER_SET, Value.UNKNOWN, null, null);

  public static AttributeVerdict of(Context context, Expr.Attribute read) {
    Inference inference = context.inference();
    String name = context.id().mangle(read.name());
    Value receiver = context.valueOf(read.value()).withoutNone();
    Presences.Presence presence = presence(inference, receiver, name);
    if (presence != Presences.Presence.PRESENT
        && receiver.isOpen()
        && !context.frame().isGeneral()
        && (!inference.vocabulary.isKnown(name)
            || DirectUses.isOfParameter(context, read.value()))) {
      return of(context.withCallers(), read);
    }
    AttributeVerdict verdict;
    if (presence == Presences.Presence.PRESENT) {
      verdict =
          receiver.only() instanceof Instance instance && !instance.type().scope().inStub()
              ? ofTiming(context, read, instance, name)
              : VERIFIED;
    } else if (presence == Presences.Presence.ABSENT
        && !receiver.isOpen()
        && (!receiver.isObserved()
            || DirectUses.isOfParameter(context, read.value())
            || (!inference.vocabulary.isSetInProject(name)
                && StandIns.areOwnObjects(inference, receiver)
                && DirectUses.isUnconditional(context, read)))) {
      verdict =
          new AttributeVerdict(
              Certainty.RAISES,
              Reason.NEVER_SET,
              receiver,
              suggestion(inference, receiver, name),
              null);
    } else {
      verdict =
          name.isEmpty() || inference.vocabulary.isKnown(name)
              ? SKIPPED
              : ofUnknownName(context, read, receiver, name);
    }
    boolean doubted =
        verdict.certainty == Certainty.RAISES || verdict.certainty == Certainty.SUSPECT;
    return doubted && Guards.excuseAttribute(context, read, read.name(), receiver)
        ? SKIPPED
        : verdict;
  }

  /** Whether {@code from module import name} raises. */
  public static AttributeVerdict ofImport(
      Context context, Resolution.Found module, Stmt.Alias alias) {
    Inference inference = context.inference();
    String name = alias.name().text();
    Value receiver = Value.of(new ModuleObject(module));
    Presences.Presence presence = presence(inference, receiver, name);
    if (presence != Presences.Presence.ABSENT) {
      return presence == Presences.Presence.PRESENT ? VERIFIED : SKIPPED;
    }
    return Handlers.expects(context.scope(), alias.start(), "ImportError")
            || Guards.excuseAttribute(context, alias, name, receiver)
        ? SKIPPED
        : new AttributeVerdict(
            Certainty.RAISES,
            Reason.NEVER_SET,
            receiver,
            suggestion(inference, receiver, name),
            null);
  }

  /** The most reassuring answer among the possibilities. */
  private static Presences.Presence presence(Inference inference, Value receiver, String name) {
    Presences.Presence best =
        receiver.possibilities().isEmpty() || name.isEmpty()
            ? Presences.Presence.OPAQUE
            : Presences.Presence.ABSENT;
    for (int i = 0;
        i < receiver.possibilities().size()
            && best != Presences.Presence.PRESENT
            && !name.isEmpty();
        i++) {
      Presences.Presence one = inference.presences.of(receiver.possibilities().get(i), name);
      best = one.compareTo(best) < 0 ? one : best;
    }
    return best;
  }

  private static AttributeVerdict ofTiming(
      Context context, Expr.Attribute read, Instance instance, String name) {
    Initialisation initialisation = context.inference().initialisation;
    if (initialisation.isReadTooEarly(context, read, name)) {
      return new AttributeVerdict(
          Certainty.RAISES, Reason.SET_LATER, Value.of(instance), null, null);
    }
    ClassRef base = initialisation.skippedBase(instance, name);
    return base == null
        ? VERIFIED
        : new AttributeVerdict(
            Certainty.RAISES, Reason.BASE_NOT_INITIALISED, Value.of(instance), null, base);
  }

  /** Judges a name that exists nowhere, read from something that is only partly known. */
  private static AttributeVerdict ofUnknownName(
      Context context, Expr.Attribute read, Value receiver, String name) {
    Inference inference = context.inference();
    if ((receiver.isUnreadable() && receiver.possibilities().isEmpty())
        || receiver.any(inference.presences::isConfiguredDynamic)) {
      return SKIPPED;
    }
    AttributeVerdict suspect = null;
    for (Possibility each : receiver.possibilities()) {
      Presences.Presence presence = inference.presences.of(each, name);
      String meant = inference.misspellings.meantOn(each, name);
      boolean rare = Slips.isRare(inference, read.name());
      boolean telling =
          meant != null
              && Slips.isTelling(name, meant)
              && (rare
                  || (presence == Presences.Presence.ABSENT
                      && Guards.isFromLibrary(inference, each)));
      // A name that is computed at run time is not one slip away from a name that is written out.
      boolean lacks =
          presence.compareTo(Presences.Presence.UNFINISHED) >= 0
              ? telling || (meant != null && rare && !receiver.isUnreadable())
              : telling && presence == Presences.Presence.DYNAMIC;
      if (lacks) {
        return new AttributeVerdict(
            Certainty.RAISES, Reason.NEVER_SET, Value.of(each), meant, null);
      } else if (meant != null
          && telling
          && suspect == null
          && (Slips.isBlatant(name, meant)
              || (presence != Presences.Presence.OPAQUE
                  && name.length() > Slips.LONGEST_SHORT_WORD))) {
        suspect =
            new AttributeVerdict(Certainty.SUSPECT, Reason.NEVER_SET, Value.of(each), meant, null);
      }
    }
    if (suspect != null
        || receiver.isUnreadable()
        || receiver.any(
            each ->
                inference.presences.of(each, name) == Presences.Presence.OPAQUE
                    && each instanceof Instance)) {
      return suspect == null ? SKIPPED : suspect;
    }
    return Slips.judge(context, read, name);
  }

  static AttributeVerdict suspect(Value receiver, @Nullable String meant) {
    return new AttributeVerdict(Certainty.SUSPECT, Reason.NEVER_SET, receiver, meant, null);
  }

  static AttributeVerdict skipped() {
    return SKIPPED;
  }

  private static @Nullable String suggestion(Inference inference, Value receiver, String name) {
    Set<String> names = new TreeSet<>();
    receiver.possibilities().forEach(each -> names.addAll(inference.vocabulary.namesOf(each)));
    return Spelling.closest(name, names);
  }
}
