package plausi.infer;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import plausi.infer.Conditions.Truth;
import plausi.project.Query;
import plausi.scope.Binding;
import plausi.scope.Flow;
import plausi.scope.Reach;
import plausi.scope.ScopeId;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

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

  public boolean isRuledOut(Context context, Reach reach) {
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
              isTest(step)
                  ? inference.conditions.truth(context, Objects.requireNonNull(step.expression()))
                  : Truth.UNKNOWN;
          return truth == (step.kind() == Reach.Kind.TRUE ? Truth.FALSE : Truth.TRUE);
        });
  }

  private BitSet findTypingOnly(ScopeId scope) {
    Context context = inference.context(scope);
    return blocked(context, step -> isTest(step) && outcome(context, step) == Truth.TYPE_CHECKING);
  }

  /** The points, by index, that no path reaches without taking an impossible step. */
  private static BitSet blocked(Context context, Predicate<Reach> impossible) {
    BitSet blocked = new BitSet();
    for (Reach reach : context.flow().reaches()) {
      boolean cutOff = true;
      for (Reach predecessor : reach.predecessors()) {
        cutOff &= blocked.get(predecessor.index());
      }
      if (cutOff || impossible.test(reach)) {
        blocked.set(reach.index());
      }
    }
    return blocked;
  }

  /** Whether every path to a point takes a step that passes a test. */
  public static boolean isBehind(Reach point, Predicate<Reach> test) {
    return isBehind(point, test, new BitSet());
  }

  /** The search ends early at the points, by index, that are known to be behind no such step. */
  private static boolean isBehind(Reach point, Predicate<Reach> test, BitSet open) {
    BitSet seen = new BitSet();
    Deque<Reach> pending = new ArrayDeque<>();
    pending.push(point);
    while (!pending.isEmpty()) {
      Reach next = pending.pop();
      if (next.kind() == Reach.Kind.START || open.get(next.index())) {
        return false;
      } else if (!seen.get(next.index())) {
        seen.set(next.index());
        if (!test.test(next)) {
          next.predecessors().forEach(pending::push);
        }
      }
    }
    return true;
  }

  /**
   * Whether every path to an offset, from the start of its module, takes a step that passes a test.
   */
  public boolean isBehind(
      Context context, int offset, java.util.function.BiPredicate<Context, Reach> test) {
    return isBehind(context.flow().reachAt(offset), step -> test.test(context, step))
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
  public boolean runs(Context context, Reach point) {
    BitSet running = context.pointsKnownToRun();
    if (isBehind(point, step -> isImpossible(context, step), running)) {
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
    for (Expr decorator : context.scope().decorators()) {
      if (Nodes.calledName(decorator).toLowerCase(Locale.ROOT).matches(".*(skip|require|only).*")) {
        return true;
      }
    }
    return !context.id().isModule()
        && isDecoratedForEnvironment(inference.context(context.id().parent()));
  }

  /**
   * Whether some test decides if an offset is reached: one outcome leads there, and the other does
   * not.
   */
  public boolean isGuarded(
      Context context, int offset, java.util.function.BiPredicate<Context, Expr> test) {
    Flow flow = context.flow();
    return flow.testsDeciding(flow.reachAt(offset)).stream()
            .anyMatch(each -> test.test(context, each))
        || (!context.id().isModule()
            && isGuarded(
                inference.context(context.id().parent()), context.scope().node().start(), test));
  }

  /** Whether a point is reached only by type checkers. */
  public boolean isTypingOnly(Context context, Reach point) {
    return point.isConditional()
        && !point.isDead()
        && typingOnly.get(context.id()).get(point.index());
  }

  /** Whether a step cannot be taken when the program really runs. */
  public boolean isImpossible(Context context, Reach step) {
    if (isTest(step)) {
      Truth truth = outcome(context, step);
      return truth == Truth.FALSE || truth == Truth.TYPE_CHECKING;
    }
    return step.kind() == Reach.Kind.RETURNED
        && inference.returns.neverReturns(context, Objects.requireNonNull(step.expression()));
  }

  private Truth outcome(Context context, Reach step) {
    Truth truth = inference.conditions.truth(context, Objects.requireNonNull(step.expression()));
    return step.kind() == Reach.Kind.TRUE ? truth : truth.negated();
  }

  public static boolean isTest(Reach step) {
    return step.kind() == Reach.Kind.TRUE || step.kind() == Reach.Kind.FALSE;
  }
}
