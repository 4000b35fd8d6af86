package plausi.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import plausi.flow.Flow;
import plausi.flow.FlowNode;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.infer.values.Frame;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Intrinsic;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/**
 * What a function's body returns. It is read once knowing nothing of the arguments, and again for
 * one call only where the result turns out to depend on them.
 */
public final class Returns {
  /** How many particular calls are followed inside one another when a function is passed along. */
  static final int DEEPEST = 5;

  private static final int DEEPEST_FOR_DATA = 2;
  private static final int MOST_RETURNS = 24;
  private static final int MOST_BINDINGS_TO_SPECIALISE = 24;

  private final Inference inference;
  private final Query<Frame, Value> results;
  private final Query<ScopeId, Boolean> endless;

  Returns(Inference inference) {
    this.inference = inference;
    results = inference.query(frame -> result(inference.context(frame)), Value.UNKNOWN);
    endless = inference.query(this::computeEndless, false);
  }

  /** What a function returns to the project's callers. */
  public Value general(ScopeId function) {
    Value blind = results.get(Frame.blind(function, null));
    return blind.isSymbolic() ? results.get(Frame.general(function)) : blind;
  }

  /** Whether a function's annotation says something of its result. */
  boolean isDeclared(ScopeId function) {
    return inference.trustsAnnotations(function)
        && inference.scope(function).node() instanceof Stmt.FunctionDef definition
        && definition.returns() != null
        && inference.annotations.ofResult(function).any(each -> !(each instanceof Intrinsic));
  }

  Value call(Def function, Arguments arguments) {
    // The first findings should not wait for files that are about to be indexed anyway.
    if (!arguments.isDecoration() && arguments.depth() == 0 && !inference.index.isComplete()) {
      return Value.UNKNOWN;
    }
    Value blind = results.get(function.blindFrame());
    boolean remembers = arguments.startsWithCreatedObject();
    if (!blind.isSymbolic() && !arguments.isDecoration() && !remembers) {
      return blind;
    }
    Scope scope = inference.scope(function.scope());
    boolean higherOrder =
        arguments.isDecoration()
            || remembers
            || blind.any(each -> each instanceof Def || each instanceof Wrapper);
    int depth = Math.max(arguments.depth(), function.blindFrame().depth());
    boolean costly =
        depth >= DEEPEST_FOR_DATA || scope.flow().bindings().size() > MOST_BINDINGS_TO_SPECIALISE;
    if (depth >= DEEPEST || (costly && !higherOrder && !arguments.wrapsFunction())) {
      return blind.concrete();
    }
    Frame frame = frameFor(function, arguments);
    List<Value> passed = Objects.requireNonNull(frame.arguments());
    if (passed.stream().allMatch(value -> value.possibilities().isEmpty())) {
      Value doubts = Value.union(passed);
      return doubts.isUnreadable()
          ? blind.concrete().or(Value.UNREADABLE)
          : blind.concrete().symbolicIf(doubts.isSymbolic());
    }
    return results.get(frame);
  }

  /** The frame of one call. */
  Frame frameFor(Def function, Arguments arguments) {
    List<Parameter> parameters = inference.scope(function.scope()).parameters();
    List<Value> values = new ArrayList<>(parameters.size());
    for (int i = 0; i < parameters.size(); i++) {
      Value passed = arguments.forParameter(parameters.get(i), i);
      values.add(
          passed != null
              ? inference.containers.stored(passed.widened())
              : inference.parameters.defaultOf(function, parameters.get(i)));
    }
    return Frame.call(
        function.scope(),
        List.copyOf(values),
        function.closure(),
        Math.max(arguments.depth(), function.blindFrame().depth()) + 1);
  }

  private Value result(Context context) {
    Scope scope = context.scope();
    if (scope.declarations().isBroken()) {
      return Value.UNREADABLE;
    } else if (scope.declarations().isGenerator()) {
      return inference.builtins.instance(
          scope.isAsync() ? "types.AsyncGeneratorType" : "types.GeneratorType",
          inference.containers.stored(yielded(context)));
    }
    Value returned =
        scope.isPlaceholder() && scope.id().kind() == ScopeId.Kind.FUNCTION
            ? Value.UNKNOWN
            : inference.containers.compact(returned(context));
    return scope.isAsync() ? coroutineOf(returned) : returned;
  }

  Value coroutineOf(Value result) {
    return inference.builtins.instance("types.CoroutineType", Value.UNKNOWN, Value.UNKNOWN, result);
  }

  private Value returned(Context context) {
    List<Flow.Exit> exits = context.flow().returns();
    Value value = exits.size() > MOST_RETURNS ? Value.UNKNOWN : Value.NEVER;
    for (Flow.Exit exit : exits.subList(0, Math.min(exits.size(), MOST_RETURNS))) {
      if (!inference.reachability.isRuledOut(context, exit.reach())
          && !isExcludedByArguments(context, exit.reach())) {
        value = value.or(exit.value() == null ? Value.NONE : context.valueOf(exit.value()));
      }
    }
    FlowNode end = context.flow().end();
    return end.isDead() || isExcludedByArguments(context, end) ? value : value.or(Value.NONE);
  }

  /** Decorators tell {@code @f} from {@code @f(...)} by testing their first argument. */
  private boolean isExcludedByArguments(Context context, FlowNode point) {
    List<Value> arguments = context.frame().arguments();
    return point.isConditional()
        && arguments != null
        && !arguments.isEmpty()
        && point.isBehind(
            step ->
                step.isTest()
                    && Objects.equals(
                        inference.narrowing.decide(
                            context, Objects.requireNonNull(step.expression())),
                        step.kind() == FlowNode.Kind.FALSE));
  }

  private Value yielded(Context context) {
    Value value = Value.NEVER;
    for (Expr.Yield each : context.flow().yields()) {
      Value one = each.value() == null ? Value.NONE : context.valueOf(each.value());
      value = value.or(each.from() ? inference.elements.element(one, false) : one);
    }
    return value;
  }

  /** Whether a call, made as a statement, never comes back. */
  public boolean neverReturns(Context context, Expr statement) {
    if (!((statement instanceof Expr.Await await ? await.value() : statement)
        instanceof Expr.Call call)) {
      return false;
    }
    Value callee = context.valueOf(call.callee());
    if (!callee.isCertain() || callee.any(Instance.class::isInstance)) {
      return inference.qualifiedNames.has(Trait.NEVER_RETURNS, context, call);
    }
    return callee.all(
        each ->
            (each instanceof Bound method ? method.function() : each) instanceof Def function
                && endless.get(function.scope()));
  }

  /** Whether a function always raises or exits. */
  public boolean isEndless(ScopeId function) {
    return endless.get(function);
  }

  private boolean computeEndless(ScopeId function) {
    Context context = inference.context(Frame.blind(function, null));
    Scope scope = context.scope();
    if (scope.node() instanceof Stmt.FunctionDef definition
        && definition.returns() != null
        && inference.annotations.ofResult(function).isNever()) {
      return true;
    }
    boolean abstractMethod =
        function.isMethod()
            && !function.inStub()
            && scope.isPlaceholder()
            && inference.hierarchy.isLeftToSubclasses(function);
    return !function.inStub()
        && !abstractMethod
        && !scope.declarations().isGenerator()
        && context.flow().returns().isEmpty()
        && !inference.reachability.runs(context, context.flow().end());
  }
}
