package plausi.semantic;

import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.FlowNode;
import plausi.flow.ScopeId;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.OwnedBindings;
import plausi.infer.values.Value;
import plausi.syntax.Expr;

/** What a name refers to at a place, and whether and how control arrives there. */
public final class FlowView {
  private final Inference inference;

  FlowView(Inference inference) {
    this.inference = inference;
  }

  /**
   * Whether every path to an offset, from the start of its module, takes a step that passes a test.
   */
  public boolean isBehind(Context context, int offset, BiPredicate<Context, FlowNode> test) {
    return inference.reachability.isBehind(context, offset, test);
  }

  /**
   * Whether some test decides if an offset is reached: one outcome leads there, and the other does
   * not.
   */
  public boolean isGuarded(Context context, int offset, BiPredicate<Context, Expr> test) {
    return inference.reachability.isGuarded(context, offset, test);
  }

  /** Whether a step cannot be taken when the program really runs. */
  public boolean isImpossible(Context context, FlowNode step) {
    return inference.reachability.isImpossible(context, step);
  }

  /** Whether a binding is in a branch for another interpreter. */
  public boolean isRuledOut(Context context, Binding binding) {
    return inference.reachability.isRuledOut(context, binding);
  }

  public boolean isRuledOut(Context context, FlowNode reach) {
    return inference.reachability.isRuledOut(context, reach);
  }

  /** Whether a point is reached only by type checkers. */
  public boolean isTypingOnly(Context context, FlowNode point) {
    return inference.reachability.isTypingOnly(context, point);
  }

  public List<Binding> live(Context context, List<Binding> bindings) {
    return inference.reachability.live(context, bindings);
  }

  /** Whether the code at an offset can run, as far as anything shows. */
  public boolean runs(Context context, int offset) {
    return inference.reachability.runs(context, offset);
  }

  /** Whether a point of this scope can be arrived at, minding calls that never return. */
  public boolean runs(Context context, FlowNode point) {
    return inference.reachability.runs(context, point);
  }

  /** Whether the builtin exception of this name, raised at an offset, is caught on purpose. */
  public boolean expects(Context context, int offset, String exception) {
    return inference.handlers.expects(context, offset, exception);
  }

  /**
   * The annotation of a name that a scope declares, in code that runs, without giving it a value.
   */
  public @Nullable Expr declaration(Context context, String name) {
    return inference.sources.declaration(context, name);
  }

  /** The bindings that a name may refer to where it is read; none for a builtin or star import. */
  public OwnedBindings bindingsOf(Context context, Expr.Name name) {
    return inference.variables.bindingsOf(context, name);
  }

  /** What a scope's own variable holds at its end; null if it is not bound then. */
  public @Nullable Value finalValue(Context context, String name) {
    return inference.variables.finalValue(context, name);
  }

  /** Whether another scope can rebind a variable between this one's writing and reading it. */
  public boolean isSharedWithOtherScopes(Context context, String name) {
    return inference.variables.isSharedWithOtherScopes(context, name);
  }

  /** The value of a name once the scope has run, which is what annotations and stubs mean. */
  public Value late(Context context, String name) {
    return inference.variables.late(context, name);
  }

  /**
   * The function or module whose variable a free name is; null for a type parameter or a
   * comprehension's variable.
   */
  public @Nullable ScopeId ownerOfFree(Context context, String name) {
    return inference.variables.ownerOfFree(context, name);
  }

  public Value valueOf(Context context, Binding binding) {
    return inference.variables.valueOf(context, binding);
  }

  /** The names that a scope can read, in no order. */
  public Set<String> visibleNames(Context context) {
    return inference.variables.visibleNames(context);
  }

  /** Whether code runs only on some versions or platforms. */
  public boolean dependsOnEnvironment(Context context, int offset) {
    return inference.reachability.dependsOnEnvironment(context, offset);
  }
}
