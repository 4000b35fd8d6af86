package plausi.semantic;

import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import plausi.evidence.AttributeEvidence;
import plausi.evidence.Suspicion;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.Initialisation;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Presence;
import plausi.infer.values.Value;
import plausi.project.Origin;
import plausi.project.Resolution;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.text.Spelling;

/**
 * Whether reading one attribute raises.
 *
 * @param receiver what the attribute is read from, as far as that is known or guessed
 * @param meant the name that was probably meant
 * @param skippedBase the class whose constructor would have set it
 */
public record AttributeVerdict(
    Verdict verdict,
    Cause cause,
    Value receiver,
    @Nullable String meant,
    @Nullable ClassRef skippedBase) {
  /** Why the attribute is missing. */
  public enum Cause {
    /** An object that is known to arrive lacks it. */
    NEVER_SET,
    /** What the object seems to be lacks it. */
    GUESSED,
    SET_LATER,
    BASE_NOT_INITIALISED,
    /** The object lacks many names, and this use speaks for all. */
    MANY_MISSING
  }

  private static final AttributeVerdict SAFE =
      new AttributeVerdict(Verdict.SAFE, Cause.NEVER_SET, Value.UNKNOWN, null, null);

  public static AttributeVerdict of(Context context, Expr.Attribute read) {
    Inference inference = context.inference();
    String name = context.id().mangle(read.name());
    Value receiver = context.valueOf(read.value()).withoutNone();
    Presence presence = name.isEmpty() ? Presence.OPAQUE : inference.lookup.of(receiver, name);
    if (presence == Presence.PRESENT) {
      return receiver.only() instanceof Instance instance && !instance.type().scope().inStub()
          ? ofTiming(context, read, instance, name)
          : SAFE;
    }
    AttributeVerdict found;
    if (presence == Presence.ABSENT && receiver.isCertain()) {
      found =
          new AttributeVerdict(
              Verdict.PROVEN,
              Cause.NEVER_SET,
              receiver,
              suggestion(inference, receiver, name),
              null);
    } else {
      Suspicion suspicion = name.isEmpty() ? null : AttributeEvidence.weigh(context, read, name);
      if (suspicion == null) {
        return unknown(Reason.of(receiver, presence));
      }
      found =
          new AttributeVerdict(
              presence == Presence.ABSENT && lacksOnSecondLook(context, read, name)
                  ? Verdict.PROVEN
                  : Verdict.LIKELY,
              suspicion.seen() ? Cause.NEVER_SET : Cause.GUESSED,
              suspicion.receiver(),
              suspicion.meant() != null
                  ? suspicion.meant()
                  : suggestion(inference, suspicion.receiver(), name),
              null);
    }
    Reason doubt = doubt(context, read, receiver, name);
    return doubt != null
        ? unknown(doubt)
        : found.unlessOneOfMany(context, Nodes.lastName(read.value()), name, read);
  }

  /** Whether {@code from module import name} raises. */
  public static AttributeVerdict ofImport(
      Context context, Resolution.Found module, Stmt.Alias alias) {
    Inference inference = context.inference();
    String name = alias.name().text();
    Value receiver = Value.of(new ModuleObject(module));
    Presence presence = inference.lookup.of(receiver, name);
    if (presence.compareTo(Presence.UNLIKELY) < 0) {
      return presence == Presence.PRESENT ? SAFE : unknown(Reason.of(receiver, presence));
    }
    return new AttributeVerdict(
            presence == Presence.ABSENT ? Verdict.PROVEN : Verdict.LIKELY,
            Cause.NEVER_SET,
            receiver,
            suggestion(inference, receiver, name),
            null)
        .unlessOneOfMany(context, "", name, alias);
  }

  /** What the use raises, if it does. */
  public Crash crash(Context context, String name, String... exceptions) {
    boolean library = receiver.any(each -> context.inference().libraries.isFromLibrary(each));
    return Crash.of(exceptions)
        .on(library ? Crash.Basis.LIBRARY : Crash.Basis.PROJECT)
        .lacking(name);
  }

  private static AttributeVerdict unknown(Reason reason) {
    return new AttributeVerdict(
        Verdict.unknown(reason), Cause.NEVER_SET, Value.UNKNOWN, null, null);
  }

  private static boolean lacksOnSecondLook(Context context, Expr.Attribute read, String name) {
    Value receiver =
        context
            .inference()
            .secondLook()
            .blindContext(context.id())
            .valueOf(read.value())
            .withoutNone();
    return receiver.isCertain() && context.inference().lookup.of(receiver, name) == Presence.ABSENT;
  }

  private static @Nullable Reason doubt(
      Context context, Expr.Attribute read, Value receiver, String name) {
    if (Assumptions.isPatched(context, receiver, read.name(), true)
        || Assumptions.mayBeMock(context, receiver)) {
      return Reason.MAYBE_SET;
    } else if (read.value() instanceof Expr.Name variable
        && !variable.id().equals(context.scope().selfName())
        && !receiver.all(
            each ->
                each instanceof ModuleObject
                    || !Operands.builtinName(Semantics.of(context), each).isEmpty())
        && context
            .inference()
            .escapes
            .setByCallees(context, variable.id())
            .matches(name, context.inference().vocabulary::isKnown)) {
      return Reason.FILLED;
    } else if (receiver.any(each -> isOpenToPlugins(context.inference(), each))
        && context.inference().libraries.importsUnreadable(context.id().file())) {
      return Reason.UNREADABLE;
    }
    return Assumptions.broken(context, read.value());
  }

  /** Released code mostly works, so an object that lacks many names is reported once. */
  private AttributeVerdict unlessOneOfMany(
      Context context, String spelling, String name, Node use) {
    MissingNames.First first =
        receiver.possibilities().size() == 1 && cause == Cause.NEVER_SET
            ? MissingNames.of(context.inference())
                .firstOfMany(context, receiver.possibilities().get(0), spelling)
            : null;
    if (first == null) {
      return this;
    }
    return first.isAt(context, name, use)
        ? new AttributeVerdict(Verdict.LIKELY, Cause.MANY_MISSING, receiver, null, null)
        : unknown(Reason.MANY_MISSING);
  }

  private static AttributeVerdict ofTiming(
      Context context, Expr.Attribute read, Instance instance, String name) {
    Initialisation initialisation = context.inference().initialisation;
    if (initialisation.isReadTooEarly(context, read, name)) {
      return new AttributeVerdict(Verdict.PROVEN, Cause.SET_LATER, Value.of(instance), null, null);
    }
    ClassRef base = initialisation.skippedBase(instance, name);
    return base == null
        ? SAFE
        : new AttributeVerdict(
            Verdict.PROVEN, Cause.BASE_NOT_INITIALISED, Value.of(instance), null, base);
  }

  private static @Nullable String suggestion(Inference inference, Value receiver, String name) {
    Set<String> names = new TreeSet<>();
    receiver.possibilities().forEach(each -> names.addAll(inference.vocabulary.namesOf(each)));
    return Spelling.closest(name, names);
  }

  /** An installed package's class may have subclasses in packages that are not installed. */
  private static boolean isOpenToPlugins(Inference inference, Possibility value) {
    return value instanceof Instance instance
        && !instance.exact()
        && inference.imports.moduleOf(instance.type().scope().file()).origin() == Origin.INSTALLED;
  }
}
