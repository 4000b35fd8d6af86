package plausi.infer.values;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;

/** One way of running a scope: it says what the parameters hold. */
public final class Frame {
  private final ScopeId scope;
  private final @Nullable List<Value> arguments;
  private final @Nullable Frame closure;
  private final int depth;
  private final int hash;

  private Frame(
      ScopeId scope, @Nullable List<Value> arguments, @Nullable Frame closure, int depth) {
    this.scope = scope;
    this.arguments = arguments;
    this.closure = closure;
    this.depth = depth;
    hash =
        ((scope.hashCode() * 31 + Objects.hashCode(arguments)) * 31 + Objects.hashCode(closure))
                * 31
            + depth;
  }

  /** The scope as the project runs it: parameters hold what any of its callers pass. */
  public static Frame general(ScopeId scope) {
    return new Frame(scope, null, null, 0);
  }

  /** One call. Parameters beyond those listed stand for any argument. */
  public static Frame call(
      ScopeId scope, List<Value> arguments, @Nullable Frame closure, int depth) {
    return new Frame(scope, arguments, closure, depth);
  }

  /** The frame in which a function's parameters stand for any argument. */
  public static Frame blind(ScopeId function, @Nullable Frame closure) {
    return call(function, List.of(), closure, closure == null ? 0 : closure.depth);
  }

  /**
   * The same, with the functions around it just as blind. A module or a class has only one frame.
   */
  public static Frame blind(ScopeId scope) {
    return scope.isFunction()
        ? blind(scope, scope.parent().isFunction() ? blind(scope.parent()) : null)
        : general(scope);
  }

  public ScopeId scope() {
    return scope;
  }

  /** The value of each parameter; null in a general frame. */
  public @Nullable List<Value> arguments() {
    return arguments;
  }

  public @Nullable Frame closure() {
    return closure;
  }

  /** How many particular calls are being followed, one inside another. */
  public int depth() {
    return depth;
  }

  public boolean isGeneral() {
    return arguments == null;
  }

  /** The frame in which a scope around this one was running when this one was defined. */
  public Frame enclosing(ScopeId outer) {
    for (Frame frame = this; frame != null; frame = frame.closure) {
      if (frame.scope.equals(outer)) {
        return frame;
      }
    }
    return general(outer);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Frame frame
            && hash == frame.hash
            && depth == frame.depth
            && scope.equals(frame.scope)
            && Objects.equals(arguments, frame.arguments)
            && Objects.equals(closure, frame.closure));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return scope + (arguments == null ? "" : "(…)");
  }
}
