package plausi.infer;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.FlowNode;
import plausi.flow.ScopeId;
import plausi.infer.Conditions.Truth;
import plausi.infer.values.Each;
import plausi.query.Query;
import plausi.syntax.Expr;

/** Whether control can arrive at a point, and on what terms. */
public final class Reachability {
  private final Inference inference;
  private final Query<ScopeId, BitSet> ruledOut;
  private final Query<ScopeId, BitSet> typingOnly;

  Reachability(Inference inference) {
    this.inference = inference;
    ruledOut = inference.query(this::findRuledOut, new BitSet());
    typingOnly = inference.query(this::findTypingOnly, new BitSet());
  }

  /** Whether a binding is in a branch for another interpreter. */
  public boolean isRuledOut(Context context, Binding binding) {
    return isRuledOut(context, binding.reach());
  }

  public boolean isRuledOut(Context context, FlowNode reach) {
    return reach.isDead() || (reach.index() > 0 && ruledOut.get(context.id()).get(reach.index()));
  }

  public List<Binding> live(Context context, List<Binding> bindings) {
    if (bindings.size() == 1) {
      return isRuledOut(context, bindings.get(0)) ? List.of() : bindings;
    }
    return bindings.stream().filter(binding -> !isRuledOut(context, binding)).toList();
  }

  private BitSet findRuledOut(ScopeId scope) {
    Context context = inference.context(scope);
    return blocked(
        context,
        step -> {
          Truth truth =
              step.isTest()
                  ? inference.conditions.truth(context, Objects.requireNonNull(step.expression()))
                  : Truth.UNKNOWN;
          return truth == (step.kind() == FlowNode.Kind.TRUE ? Truth.FALSE : Truth.TRUE);
        });
  }

  private BitSet findTypingOnly(ScopeId scope) {
    Context context = inference.context(scope);
    return blocked(context, step -> step.isTest() && outcome(context, step) == Truth.TYPE_CHECKING);
  }

  /** The points, by index, that no path reaches without taking an impossible step. */
  private static BitSet blocked(Context context, Predicate<FlowNode> impossible) {
    BitSet blocked = new BitSet();
    for (FlowNode reach : context.flow().reaches()) {
      boolean cutOff = true;
      for (FlowNode predecessor : reach.predecessors()) {
        cutOff &= blocked.get(predecessor.index());
      }
      if (cutOff || impossible.test(reach)) {
        blocked.set(reach.index());
      }
    }
    return blocked;
  }

  /**
   * Whether every path to an offset, from the start of its module, takes a step that passes a test.
   */
  public boolean isBehind(Context context, int offset, BiPredicate<Context, FlowNode> test) {
    return context.flow().reachAt(offset).isBehind(step -> test.test(context, step))
        || (!context.id().isModule()
            && isBehind(
                inference.context(context.id().parent()), context.scope().node().start(), test));
  }

  /** Whether the code at an offset can run, as far as anything shows. */
  public boolean runs(Context context, int offset) {
    return !context.id().inStub()
        && runs(context, context.flow().reachAt(offset))
        && (context.id().isModule()
            || runs(inference.context(context.id().parent()), context.scope().node().start()));
  }

  /** Whether a point of this scope can be arrived at, minding calls that never return. */
  public boolean runs(Context context, FlowNode point) {
    BitSet running = context.pointsKnownToRun();
    if (point.isBehind(step -> isImpossible(context, step), running)) {
      return false;
    } else if (point.index() > 0) {
      running.set(point.index());
    }
    return true;
  }

  /** Whether code runs only on some versions or platforms, which may have what this one lacks. */
  public boolean dependsOnEnvironment(Context context, int offset) {
    return isGuarded(
            context,
            offset,
            (scope, test) -> inference.conditions.classify(scope, test) == Truth.ENVIRONMENT)
        || isDecoratedForEnvironment(context);
  }

  /** Tests skip themselves on other platforms with a decorator. */
  private boolean isDecoratedForEnvironment(Context context) {
    return !context.id().isModule()
        && (Each.any(context.scope().decorators(), decorator -> maySkip(context.outer(), decorator))
            || isDecoratedForEnvironment(inference.context(context.id().parent())));
  }

  private boolean maySkip(Context outer, Expr decorator) {
    return inference.qualifiedNames.has(Trait.SKIPS_TEST, outer, decorator)
        || (decorator instanceof Expr.Call call
            && Each.any(
                call.arguments(),
                each -> inference.conditions.classify(outer, each.value()) != Truth.UNKNOWN));
  }

  /**
   * Whether some test decides if an offset is reached: one outcome leads there, and the other does
   * not.
   */
  public boolean isGuarded(Context context, int offset, BiPredicate<Context, Expr> test) {
    Flow flow = context.flow();
    return flow.testsDeciding(flow.reachAt(offset)).stream()
            .anyMatch(each -> test.test(context, each))
        || (!context.id().isModule()
            && isGuarded(
                inference.context(context.id().parent()), context.scope().node().start(), test));
  }

  /** Whether a point is reached only by type checkers. */
  public boolean isTypingOnly(Context context, FlowNode point) {
    return point.isConditional()
        && !point.isDead()
        && typingOnly.get(context.id()).get(point.index());
  }

  /** Whether a step cannot be taken when the program really runs. */
  public boolean isImpossible(Context context, FlowNode step) {
    if (step.isTest()) {
      Truth truth = outcome(context, step);
      return truth == Truth.FALSE || truth == Truth.TYPE_CHECKING;
    }
    return step.kind() == FlowNode.Kind.RETURNED
        && inference.returns.neverReturns(context, Objects.requireNonNull(step.expression()));
  }

  private Truth outcome(Context context, FlowNode step) {
    Truth truth = inference.conditions.truth(context, Objects.requireNonNull(step.expression()));
    return step.kind() == FlowNode.Kind.TRUE ? truth : truth.negated();
  }
}
