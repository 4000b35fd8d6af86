package plausi.infer.verdicts;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.infer.Arguments;
import plausi.infer.Context;
import plausi.infer.Descriptions;
import plausi.infer.Inference;
import plausi.infer.Namesakes;
import plausi.infer.Presences;
import plausi.infer.Sources;
import plausi.infer.values.Binder;
import plausi.infer.values.CallShape;
import plausi.infer.values.Mismatch;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Signature;
import plausi.infer.values.Value;
import plausi.scope.Declarations;
import plausi.scope.ScopeId;
import plausi.scope.Summary.Fact;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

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
  private static final int MOST_REPLACEMENTS = 4;

  public static CallVerdict of(Context context, Expr.Call call) {
    Inference inference = context.inference();
    Value callee = context.valueOf(call.callee()).withoutNone();
    if (callee.possibilities().isEmpty() && !(call.callee() instanceof Expr.Attribute)) {
      return SKIPPED;
    }
    CallShape shape = Arguments.of(context, call).shape();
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
    CallVerdict verdict =
        unread
            ? Undecorated.judge(context, call, callee, closest)
            : callee.isCertain()
                ? new CallVerdict(Certainty.RAISES, callee, closest)
                : ofUncertain(context, call, callee, shape, closest);
    return verdict.certainty == Certainty.SKIPPED || verdict.isExcused(context, call, shape)
        ? SKIPPED
        : verdict;
  }

  static CallVerdict skipped() {
    return SKIPPED;
  }

  /** All that is known refuses the call, but the callee may be something else of the same name. */
  private static CallVerdict ofUncertain(
      Context context, Expr.Call call, Value callee, CallShape shape, @Nullable Mismatch known) {
    Inference inference = context.inference();
    if (!(call.callee() instanceof Expr.Attribute method)
        || callee.isUnreadable()
        || Presences.isDunder(method.name())
        || (known == null && !callee.possibilities().isEmpty())) {
      return SKIPPED;
    }
    String name = context.id().mangle(method.name());
    Namesakes.Outcome outcome = inference.namesakes.inProject(name, shape);
    Mismatch mismatch =
        known != null
            ? known
            : outcome.mayFit() || outcome.closest() != null
                ? outcome.closest()
                : inference.namesakes.onBuiltins(name, shape);
    if (outcome.mayFit()
        || mismatch == null
        || (callee.isOpen() && inference.namesakes.mayFitInLibraries(name, shape))
        || (known == null
            && inference.libraries.importsUnreadable(context.id().file())
            && inference.namesakes.isInLibraries(name))) {
      return SKIPPED;
    }
    boolean doubtful =
        known == null
            || (callee.isOpen() && inference.libraries.importsUnreadable(context.id().file()));
    return new CallVerdict(doubtful ? Certainty.SUSPECT : Certainty.RAISES, callee, mismatch);
  }

  private boolean isExcused(Context context, Expr.Call call, CallShape shape) {
    Inference inference = context.inference();
    if (Guards.excuse(context, call.start(), "TypeError")
        || Annotating.isDeferred(context, call.start())
        || mayBeReplaced(context, call)) {
      return true;
    }
    ScopeId refusing =
        mismatch == null ? null : mismatch.chain().get(mismatch.chain().size() - 1).origin();
    if (mismatch == null || refusing == null || inference.imports.inProject(refusing)) {
      return false;
    }
    return inference.reachability.dependsOnEnvironment(context, call.start())
        || Guards.isFallback(context, call.start())
        || (mismatch.kind() == Mismatch.Kind.POSITIONAL_ONLY
            && inference.builtins.isIn(refusing, "typing"))
        || inference.libraries.implementations(refusing).stream()
            .anyMatch(
                real ->
                    mismatch.chain().size() > 1
                        ? inference.signatures.declared(real).slots().size()
                            != inference.signatures.declared(refusing).slots().size()
                        : Binder.check(
                                inference
                                    .signatures
                                    .declared(real)
                                    .supplying(mismatch.called().supplied()),
                                shape)
                            == null);
  }

  /**
   * Whether the project assigns something else, which may take the call, to an attribute of the
   * callee's name.
   */
  private boolean mayBeReplaced(Context context, Expr.Call call) {
    Inference inference = context.inference();
    String name = Nodes.lastName(call.callee());
    if (!(call.callee() instanceof Expr.Attribute) || !inference.index.isComplete()) {
      return false;
    }
    List<ScopeId> writers = inference.index.scopes(Fact.OUTSIDE_WRITES, name);
    boolean builtin =
        callee.all(
            each ->
                each instanceof Bound method
                    && inference.builtins.isIn(
                        Objects.requireNonNullElse(Descriptions.definition(method), context.id()),
                        "builtins"));
    if (builtin || writers.size() > MOST_REPLACEMENTS) {
      return !builtin;
    }
    for (ScopeId writer : writers) {
      Context writing = inference.context(writer);
      for (Declarations.Write write : writing.scope().declarations().writes()) {
        Expr assigned =
            write.name().equals(name)
                ? Sources.expressionOf(writing.flow().sourceOf(write.site()))
                : null;
        Value value = assigned == null ? Value.UNKNOWN : writing.valueOf(assigned);
        if (write.name().equals(name)
            && !(value.isCertain()
                && value.all(
                    each ->
                        callee.any(
                            known ->
                                each.equals(
                                    known instanceof Bound method ? method.function() : known))))) {
          return true;
        }
      }
    }
    return false;
  }
}
