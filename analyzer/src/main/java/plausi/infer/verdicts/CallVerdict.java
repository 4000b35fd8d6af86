package plausi.infer.verdicts;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.infer.Arguments;
import plausi.infer.Context;
import plausi.infer.Descriptions;
import plausi.infer.Inference;
import plausi.infer.Misspellings;
import plausi.infer.values.Binder;
import plausi.infer.values.CallShape;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Mismatch;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Signature;
import plausi.infer.values.Value;
import plausi.project.Origin;
import plausi.scope.ScopeId;
import plausi.scope.Summary.Fact;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;

/**
 * Whether making one call raises.
 *
 * @param mismatch why the arguments are refused; null where the callee cannot be called at all
 */
public record CallVerdict(Certainty certainty, Value callee, @Nullable Mismatch mismatch) {
  private static final CallVerdict VERIFIED =
      new CallVerdict(Certainty.VERIFIED, Value.UNKNOWN, null);
  private static final CallVerdict SKIPPED =
      new CallVerdict(Certainty.SKIPPED, Value.UNKNOWN, null);

  public static CallVerdict of(Context context, Expr.Call call) {
    Inference inference = context.inference();
    Value callee = context.valueOf(call.callee()).withoutNone();
    if (callee.possibilities().isEmpty() && callee.isUnreadable()) {
      return SKIPPED;
    }
    CallShape shape = Arguments.of(context, call).shape();
    if (callee.possibilities().isEmpty() && !context.frame().isGeneral()) {
      return UncertainCalls.isWorthReadingCallers(context, call, shape)
          ? of(context.withCallers(), call)
          : SKIPPED;
    }
    Mismatch closest = null;
    boolean unread = false;
    for (Possibility each : callee.possibilities()) {
      Possibility target = Undecorated.of(each);
      unread |= !target.equals(each);
      List<Signature> forms = inference.signatures.of(target);
      Mismatch mismatch = forms == null ? null : Binder.check(forms, shape);
      if (mismatch == null
          && (forms != null || !Boolean.FALSE.equals(inference.signatures.isCallable(each)))) {
        return forms == null || unread ? SKIPPED : VERIFIED;
      }
      closest = closest == null ? mismatch : closest;
    }
    if (callee.isSymbolic() && callee.isOpen() && !context.frame().isGeneral()) {
      return of(context.withCallers(), call);
    }
    CallVerdict verdict =
        unread
            ? Undecorated.judge(context, call, callee, closest)
            : callee.isCertain() || UncertainCalls.isMisspelt(inference, closest)
                ? new CallVerdict(Certainty.RAISES, callee, closest)
                : UncertainCalls.judge(context, call, callee, shape, closest);
    return verdict.certainty == Certainty.SKIPPED || verdict.isExcused(context, call, shape)
        ? SKIPPED
        : verdict;
  }

  static CallVerdict skipped() {
    return SKIPPED;
  }

  private boolean isExcused(Context context, Expr.Call call, CallShape shape) {
    Inference inference = context.inference();
    if (Excuses.isDeadOrExpected(context, call.start(), "TypeError")
        || Annotating.isDeferred(context, call.start())
        || (mayBeReplaced(context, call) && !UncertainCalls.isMisspelt(inference, mismatch))) {
      return true;
    }
    ScopeId refusing =
        mismatch == null ? null : mismatch.chain().get(mismatch.chain().size() - 1).origin();
    if (mismatch == null
        || refusing == null
        || (inference.imports.inProject(refusing) && !refusing.inStub())) {
      return false;
    } else if (refusing.inStub()
        && inference.imports.moduleOf(refusing.file()).origin() != Origin.STANDARD_LIBRARY
        && isMatterOfStyle(inference, mismatch)) {
      return true;
    }
    return inference.reachability.dependsOnEnvironment(context, call.start())
        || Guards.isFallback(context, call.start())
        || (mismatch.kind() == Mismatch.Kind.POSITIONAL_ONLY
            && inference.builtins.isIn(refusing, "typing"))
        || isInventedConstructor(inference, refusing)
        || inference.libraries.implementations(refusing).stream()
            .anyMatch(real -> mayAccept(inference, real, mismatch, shape));
  }

  /** Stubs often show how arguments should be passed, and not all the ways in which they can be. */
  private static boolean isMatterOfStyle(Inference inference, Mismatch mismatch) {
    Signature refusing = mismatch.chain().get(mismatch.chain().size() - 1);
    return switch (mismatch.kind()) {
      case POSITIONAL_ONLY -> true;
      case TOO_MANY -> refusing.has(Parameter.Kind.KEYWORD_ONLY);
      case UNKNOWN_KEYWORD ->
          inference.libraries.isLooseStub(Objects.requireNonNull(refusing.origin()))
              && refusing.slots().stream()
                  .noneMatch(slot -> Misspellings.isSlip(mismatch.names().get(0), slot.name()));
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
      return !UncertainCalls.isMisspelt(inference, mismatch);
    } else if (mismatch.chain().size() > 1) {
      return written.slots().size()
          != mismatch.chain().get(mismatch.chain().size() - 1).slots().size();
    }
    return Binder.check(written.supplying(mismatch.called().supplied()), shape) == null;
  }

  /**
   * Whether the project assigns something else, which may take the call, to an attribute of the
   * callee's name.
   */
  private boolean mayBeReplaced(Context context, Expr.Call call) {
    Inference inference = context.inference();
    String name = Nodes.lastName(call.callee());
    if (!(call.callee() instanceof Expr.Attribute)
        || !inference.index.isComplete()
        || callee.possibilities().isEmpty()
        || callee.all(
            each ->
                each instanceof Bound method
                    && inference.builtins.isIn(
                        Objects.requireNonNullElse(Descriptions.definition(method), context.id()),
                        "builtins"))) {
      return false;
    }
    if (StandIns.isPatchedByName(context, name)) {
      return true;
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
    return !attached && inference.writes.mayReplace(Fact.OUTSIDE_WRITES, name);
  }
}
