package plausi.infer;

import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.infer.values.Frame;
import plausi.infer.values.Value;
import plausi.syntax.Expr;

/** A scope being evaluated in one frame. It is short-lived, and used by one thread. */
public final class Context {
  private final Inference inference;
  private final Frame frame;
  private final Scope scope;
  private @Nullable Flow flow;
  private @Nullable IdentityHashMap<Expr, Value> remembered;

  private @Nullable Map<String, Value> outerNames;
  private @Nullable Value @Nullable [] bound;
  private @Nullable BitSet running;
  private final WorkBudget budget = new WorkBudget();

  Context(Inference inference, Frame frame, Scope scope) {
    this.inference = inference;
    this.frame = frame;
    this.scope = scope;
  }

  /** Makes this remember values, for a caller that asks about every node of a scope. */
  public Context remembering() {
    remembered = new IdentityHashMap<>();
    outerNames = new HashMap<>();
    return this;
  }

  public Inference inference() {
    return inference;
  }

  public Frame frame() {
    return frame;
  }

  public Scope scope() {
    return scope;
  }

  public ScopeId id() {
    return frame.scope();
  }

  public Flow flow() {
    if (flow == null) {
      flow = scope.flow();
    }
    return flow;
  }

  /** The value of an expression that runs in this scope. */
  public Value valueOf(Expr expression) {
    IdentityHashMap<Expr, Value> known = remembered;
    if (known == null || expression instanceof Expr.Name) {
      return evaluate(expression);
    }
    Value value = known.get(expression);
    if (value == null) {
      value = evaluate(expression);
      known.put(expression, value);
    }
    return value;
  }

  private Value evaluate(Expr expression) {
    if (!budget.enter()) {
      return Value.UNREADABLE;
    }
    try {
      return inference.expressions.evaluate(this, expression);
    } finally {
      budget.leave();
    }
  }

  /** What one of this scope's bindings gives its name. */
  Value valueBoundBy(Binding binding) {
    if (remembered == null) {
      return inference.variables.valueOf(this, binding);
    }
    if (bound == null) {
      bound = new Value[flow().bindings().size()];
    }
    Value value = bound[binding.index()];
    if (value == null) {
      value = inference.variables.valueOf(this, binding);
      bound[binding.index()] = value;
    }
    return value;
  }

  /** The value of a name that this scope does not bind. */
  Value outerName(String name) {
    Value value = outerNames == null ? null : outerNames.get(name);
    if (value == null) {
      value = inference.variables.free(this, name);
      if (outerNames != null) {
        outerNames.put(name, value);
      }
    }
    return value;
  }

  /** Where {@link Reachability} notes, by index, the points that it has found a way to. */
  BitSet pointsKnownToRun() {
    if (running == null) {
      running = new BitSet();
    }
    return running;
  }

  /** This scope with its parameters holding what the project's callers pass. */
  public Context withCallers() {
    return frame.isGeneral() ? this : new Context(inference, Frame.general(id()), scope);
  }

  /** The scope around this one, in which its decorators, defaults and bases run. */
  public Context outer() {
    return inference.context(frame.enclosing(id().parent()));
  }

  /** What functions defined here close over, when it is one particular call. */
  @Nullable Frame asClosure() {
    return frame.isGeneral() ? null : frame;
  }
}
