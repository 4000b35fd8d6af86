package plausi.semantic;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.evidence.CallEvidence;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.Arguments;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.Trait;
import plausi.infer.values.Binder;
import plausi.infer.values.CallShape;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Mismatch;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Presence;
import plausi.infer.values.Signature;
import plausi.infer.values.Value;
import plausi.project.Origin;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;

/**
 * Whether making one call raises.
 *
 * @param mismatch why the arguments are refused; null where the callee cannot be called at all
 */
public record CallVerdict(Verdict verdict, Value callee, @Nullable Mismatch mismatch) {
  private static final CallVerdict SAFE = new CallVerdict(Verdict.SAFE, Value.UNKNOWN, null);

  public static CallVerdict of(Context context, Expr.Call call) {
    Inference inference = context.inference();
    Value callee = context.valueOf(call.callee()).withoutNone();
    if (callee.possibilities().isEmpty() && callee.isUnreadable()) {
      return unknown(Reason.UNREADABLE);
    }
    CallShape shape = Arguments.of(context, call).shape();
    boolean proven = !callee.possibilities().isEmpty();
    Mismatch closest = null;
    for (Possibility each : callee.possibilities()) {
      List<Signature> forms = inference.signatures.of(each);
      Mismatch mismatch = forms == null ? null : Binder.check(forms, shape);
      if (forms != null && mismatch == null) {
        return SAFE;
      }
      proven &= forms != null || Boolean.FALSE.equals(inference.signatures.isCallable(each));
      closest = closest == null ? mismatch : closest;
    }
    CallVerdict found = new CallVerdict(Verdict.PROVEN, callee, closest);
    if (!proven
        || !(callee.isCertain()
            || (closest != null
                && Accelerators.isOnlyAlternative(context, call.callee(), callee)))) {
      CallEvidence.Refused refused = CallEvidence.weigh(context, call, shape);
      if (refused == null) {
        return unknown(callee.isCertain() ? Reason.UNKNOWN_SIGNATURE : Reason.of(callee));
      }
      found = new CallVerdict(Verdict.LIKELY, refused.callee(), refused.mismatch());
    }
    Reason doubt = found.doubt(context, call, shape);
    if (doubt == Reason.MAYBE_SET
        || ((doubt == Reason.REPLACED || doubt == Reason.CONTRADICTED)
            && CallEvidence.isMisspelt(inference, found.mismatch))) {
      return found.mismatch == null
          ? unknown(doubt)
          : new CallVerdict(Verdict.LIKELY, found.callee, found.mismatch);
    }
    return doubt == null ? found : unknown(doubt);
  }

  private static CallVerdict unknown(Reason reason) {
    return new CallVerdict(Verdict.unknown(reason), Value.UNKNOWN, null);
  }

  /** What the call raises, if it does. */
  public Crash crash(Context context) {
    return Crash.TYPE_ERROR.on(
        refusingLibrary(context.inference()) == null ? Crash.Basis.PROJECT : Crash.Basis.LIBRARY);
  }

  /**
   * The function of a library or a stub that refuses the arguments; null if the project's source
   * does.
   */
  private @Nullable ScopeId refusingLibrary(Inference inference) {
    ScopeId refusing =
        mismatch == null ? null : mismatch.chain().get(mismatch.chain().size() - 1).origin();
    return refusing == null || (inference.imports.inProject(refusing) && !refusing.inStub())
        ? null
        : refusing;
  }

  private @Nullable Reason doubt(Context context, Expr.Call call, CallShape shape) {
    Inference inference = context.inference();
    Presence replaced = replacement(context, call);
    if (replaced.compareTo(Presence.UNLIKELY) < 0 || passesThroughPatch(context)) {
      return Reason.REPLACED;
    } else if (callee.any(each -> mayBeOverridden(inference, each, shape))) {
      return Reason.OVERRIDDEN;
    }
    ScopeId refusing = refusingLibrary(inference);
    if (mismatch != null
        && refusing != null
        && !(mismatch.kind() == Mismatch.Kind.UNKNOWN_KEYWORD
            && inference.models.has(Trait.EXACT_STUB, inference.qualifiedNames.of(refusing)))
        && ((refusing.inStub()
                && inference.imports.moduleOf(refusing.file()).origin() != Origin.STANDARD_LIBRARY
                && isMatterOfStyle(inference, mismatch))
            || (mismatch.kind() == Mismatch.Kind.POSITIONAL_ONLY
                && inference.builtins.isIn(refusing, "typing"))
            || isInventedConstructor(inference, refusing)
            // It ignores the arguments that the class's own __init__ is there to take.
            || (inference.builtins.isIn(refusing, "builtins")
                && refusing.qualifiedName().equals("object.__new__")
                && Nodes.lastName(call.callee()).equals("__new__")
                && !(call.callee() instanceof Expr.Attribute creator
                    && creator.value() instanceof Expr.Call))
            || inference.libraries.implementations(refusing).stream()
                .anyMatch(real -> mayAccept(inference, real, mismatch, shape)))) {
      return Reason.CONTRADICTED;
    }
    Reason broken =
        call.callee() instanceof Expr.Attribute method
            ? Assumptions.broken(context, method.value())
            : Assumptions.broken(context, call.callee());
    return broken == null && replaced == Presence.UNLIKELY ? Reason.MAYBE_SET : broken;
  }

  /**
   * Whether the callee hands the arguments on to a function that this file replaces with a mock.
   */
  private boolean passesThroughPatch(Context context) {
    Inference inference = context.inference();
    return mismatch != null
        && mismatch.chain().stream()
            .skip(1)
            .map(Signature::origin)
            .anyMatch(
                origin ->
                    origin != null
                        && !inference.models.patches(context.id().file(), origin.name()).isEmpty());
  }

  /**
   * A library's subclasses in the project, and those that a call builds, are not among the callees.
   */
  private static boolean mayBeOverridden(Inference inference, Possibility callee, CallShape shape) {
    ScopeId function = Origins.of(callee);
    if (function == null
        || !(callee instanceof Bound method
            && method.self() instanceof Instance instance
            && !instance.exact())) {
      return false;
    } else if (!instance.type().scope().inStub()) {
      return function.isMethod()
          && inference.hierarchy.isLeftToSubclasses(function)
          && !inference.hierarchy.family(instance.type()).complete();
    }
    return inference.index.scopes(Fact.MEMBERS, function.name()).stream()
        .map(ClassRef::new)
        .filter(owner -> inference.classes.isSubclass(owner, instance.type()))
        .map(
            owner ->
                inference.signatures.of(
                    inference.attributes.get(Value.of(new Instance(owner, true)), function.name())))
        .anyMatch(forms -> forms == null || Binder.check(forms, shape) == null);
  }

  /** Stubs often show how arguments should be passed, and not all the ways in which they can be. */
  private static boolean isMatterOfStyle(Inference inference, Mismatch mismatch) {
    Signature refusing = mismatch.chain().get(mismatch.chain().size() - 1);
    return switch (mismatch.kind()) {
      case POSITIONAL_ONLY -> true;
      case TOO_MANY -> refusing.has(Parameter.Kind.KEYWORD_ONLY);
      // Generated stubs mix static forms with those of an instance.
      case MISSING ->
          mismatch.names().contains("self")
              && inference.libraries.isLooseStub(Objects.requireNonNull(refusing.origin()));
      case UNKNOWN_KEYWORD ->
          inference.libraries.isLooseStub(Objects.requireNonNull(refusing.origin()))
              // Compiled code may have its own names for what the stub makes positional.
              || (refusing.has(Parameter.Kind.POSITIONAL_ONLY)
                  && inference.libraries.implementations(refusing.origin()).isEmpty());
      default -> false;
    };
  }

  /**
   * Stubs give some exceptions a constructor, where the real class takes any positional arguments.
   */
  private static boolean isInventedConstructor(Inference inference, ScopeId stub) {
    return stub.inStub()
        && stub.isMethod()
        && stub.name().equals("__init__")
        && inference.imports.moduleOf(stub.file()).implementation() != null
        && inference.classes.derivesFrom(new ClassRef(stub.parent()), "BaseException")
        && inference.libraries.implementations(stub).isEmpty();
  }

  /** Whether the function behind a stub may take what the stub refuses. */
  private static boolean mayAccept(
      Inference inference, ScopeId real, Mismatch mismatch, CallShape shape) {
    Signature written = inference.signatures.declared(real);
    if (!inference.scope(real).decorators().stream()
        .map(Nodes::calledName)
        .allMatch(name -> name.endsWith("method"))) {
      return true;
    } else if (mismatch.chain().size() > 1) {
      return written.slots().size()
          != mismatch.chain().get(mismatch.chain().size() - 1).slots().size();
    }
    return Binder.check(written.supplying(mismatch.called().supplied()), shape) == null;
  }

  /** How surely the project assigns something else, which may take the call, over the callee. */
  private Presence replacement(Context context, Expr.Call call) {
    Inference inference = context.inference();
    if (!(call.callee() instanceof Expr.Attribute attribute)
        || !inference.index.isComplete()
        || callee.possibilities().isEmpty()
        || callee.all(
            each ->
                each instanceof Bound method
                    && inference.builtins.isIn(
                        Objects.requireNonNullElse(Origins.of(method), context.id()),
                        "builtins"))) {
      return Presence.ABSENT;
    }
    String name = attribute.name();
    Value owner = context.valueOf(attribute.value()).withoutNone();
    if (Assumptions.isPatched(context, owner, name, false)) {
      return Presence.PRESENT;
    }
    // What is known of the callee may be the very function that is assigned.
    boolean attached =
        inference.index.scopes(Fact.OUTSIDE_WRITES, name).size() == 1
            && !inference.index.has(Fact.MEMBERS, name)
            && callee.isCertain()
            && callee.all(
                each ->
                    each instanceof Bound method
                        && method.function() instanceof Def function
                        && !function.scope().isMethod());
    if (attached || !inference.writes.mayReplace(Fact.OUTSIDE_WRITES, name)) {
      return Presence.ABSENT;
    }
    Value seen =
        owner.possibilities().isEmpty()
            ? context.withCallers().valueOf(attribute.value()).withoutNone()
            : owner;
    return seen.possibilities().stream()
        .map(each -> inference.externalWrites.named(each, name))
        .reduce(Presence::or)
        .orElse(Presence.MAYBE_SET);
  }
}
