package plausi.semantic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.evidence.TestCode;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.infer.Arguments;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.Binder;
import plausi.infer.values.CallShape;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Member;
import plausi.infer.values.Mismatch;
import plausi.infer.values.OwnedBindings;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.OneOf;
import plausi.infer.values.Signature;
import plausi.infer.values.Value;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

/** Calls that go to one of a few listed targets, of which one refuses the arguments. */
public final class CallTargets {
  /** The target that refuses, and when it is the one called. */
  public record Misfit(String when, Mismatch mismatch) {}

  private CallTargets() {}

  /** Null unless some targets take the call and another does not. */
  public static @Nullable Misfit of(Context context, Expr.Call call) {
    Expr callee = CallArguments.written(context, call.callee());
    if (callee instanceof Expr.Subscript item) {
      return inTable(context, call, item);
    }
    String self = context.scope().selfName();
    if (self == null || context.scope().takesClass()) {
      return null;
    }
    if (callee instanceof Expr.Attribute member && CallArguments.isSelf(context, member.value())) {
      return inSubclasses(context, call, member.name());
    }
    return callee instanceof Expr.Call inner
            && CallArguments.isBuiltinCall(context, inner, "type")
            && CallArguments.isSelf(context, inner.arguments().get(0).value())
        ? inSubclasses(context, call, "__class__")
        : null;
  }

  private static @Nullable Misfit inSubclasses(Context context, Expr.Call call, String name) {
    Inference inference = context.inference();
    ClassRef owner = new ClassRef(context.id().parent());
    boolean rebuilds = name.equals("__class__");
    // A test on the way may be just what keeps the odd subclass out.
    if (context.flow().reachAt(call.start()).isConditional()
        || (!rebuilds && inference.hierarchy.overriders(owner, name).isEmpty())) {
      return null;
    }
    CallShape shape = Arguments.of(context, call).shape();
    if (mismatch(inference, target(inference, owner, name), shape) != null) {
      return null;
    }
    List<ClassRef> heirs = new ArrayList<>(inference.hierarchy.family(owner).descendants());
    heirs.sort(Comparator.comparing(heir -> inference.qualifiedNames.of(heir.scope())));
    for (ClassRef heir : heirs) {
      Mismatch mismatch = mismatch(inference, target(inference, heir, name), shape);
      Member running =
          mismatch == null
              ? null
              : inference.members.find(heir, context.id().mangle(context.id().name()));
      if (mismatch != null
          && running != null
          && running.certain()
          && running.owner().equals(owner)
          && !TestCode.isDouble(inference, heir)
          && isReached(inference, owner, heir, context.id().name())) {
        return new Misfit("for the subclass '" + heir.name() + "'", mismatch);
      }
    }
    return null;
  }

  /** A private method runs only through its callers, which the subclass may all have replaced. */
  private static boolean isReached(
      Inference inference, ClassRef owner, ClassRef heir, String method) {
    return !method.startsWith("_")
        || ScopeId.isDunder(method)
        || Each.any(
            inference.scope(owner.scope()).children(),
            caller -> {
              Member found = inference.members.find(heir, caller.id().name());
              return found != null
                  && found.owner().equals(owner)
                  && caller.id().isFunction()
                  && Each.any(
                      inference.scope(caller.id()).flow().calls(),
                      each -> Nodes.lastName(each.callee()).equals(method));
            });
  }

  private static Value target(Inference inference, ClassRef type, String name) {
    return name.equals("__class__")
        ? Value.of(new ClassObject(type, true))
        : inference
            .attributes
            .get(Value.of(new Instance(type, true)), name)
            .map(each -> each instanceof Bound ? Value.of(each) : Value.UNKNOWN);
  }

  private static @Nullable Mismatch mismatch(Inference inference, Value target, CallShape shape) {
    List<Signature> forms = target.isCertain() ? inference.signatures.of(target) : null;
    return forms == null ? null : Binder.check(forms, shape);
  }

  private static @Nullable Misfit inTable(Context context, Expr.Call call, Expr.Subscript item) {
    Inference inference = context.inference();
    Context home = context;
    Expr table = item.value();
    if (table instanceof Expr.Name name) {
      OwnedBindings owned = inference.variables.bindingsOf(context, name);
      table =
          owned.bindings().size() == 1
              ? Source.expressionOf(owned.bindings().get(0).source())
              : null;
      home = owned.owner().equals(context.id()) ? context : inference.context(owned.owner());
    }
    if (!(table instanceof Expr.DictDisplay display)
        || !(item.index() instanceof Expr.Name key)
        || context
            .valueOf(key)
            .any(
                each ->
                    each instanceof OneOf
                        || (each instanceof Literal literal && literal.value() != null))) {
      return null;
    }
    CallShape shape = Arguments.of(context, call).shape();
    for (Expr.Entry entry : display.entries()) {
      Mismatch mismatch =
          entry.key() == null ? null : mismatch(inference, home.valueOf(entry.value()), shape);
      if (mismatch != null && entry.key() != null && !isChosenByTest(context, call, item)) {
        return new Misfit("for the key " + home.scope().tree().textOf(entry.key()), mismatch);
      }
    }
    return null;
  }

  /** Any test but that of being in the table may keep some keys away from the call. */
  private static boolean isChosenByTest(Context context, Expr.Call call, Expr.Subscript item) {
    return context
        .inference()
        .reachability
        .isGuarded(
            context,
            call.start(),
            (scope, test) ->
                !(test instanceof Expr.Compare compare
                    && item.value() instanceof Expr.Name table
                    && compare.operands().get(1) instanceof Expr.Name searched
                    && searched.id().equals(table.id())));
  }
}
