package plausi.paths;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import plausi.flow.Literals;
import plausi.flow.NodeSearch;
import plausi.flow.ScopeId;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;

/**
 * What a caller needs to know of a function. Each answer is a query that holds no positions, and
 * has in its key how many more calls it may enter; so recursion and long chains end.
 */
public final class Summaries {
  static final int MOST_CALLS_DEEP = 3;

  /** A fault that waits for a caller to meet it. */
  record Latent(String effect, String exception, boolean inevitable, List<Waypoint> trace) {}

  private record NoneGiven(
      ScopeId function, String parameter, Map<String, Known> others, int depth) {}

  private record Entry(ScopeId function, int depth) {}

  private final Inference inference;
  private final Query<NoneGiven, Optional<Latent>> givenNone;
  private final Query<ScopeId, Optional<Waypoint>> noneResults;
  private final Query<ScopeId, Map<String, Latent>> attributesNeeded;
  private final Query<Entry, Boolean> raising;

  private Summaries(Inference inference) {
    this.inference = inference;
    givenNone = inference.query(this::runGivenNone, Optional.empty());
    noneResults = inference.query(this::findNoneResult, Optional.empty());
    attributesNeeded = inference.query(this::findAttributesNeeded, Map.of());
    raising = inference.query(this::findRaising, true);
  }

  public static Summaries of(Inference inference) {
    return inference.extension(Summaries.class, Summaries::new);
  }

  /** How a function must fail when a parameter is None, and some others are known; or null. */
  @Nullable Latent failureOnNone(
      ScopeId function, String parameter, Map<String, Known> others, int depth) {
    Optional<Latent> found = givenNone.get(new NoneGiven(function, parameter, Map.of(), depth));
    if (found.isPresent() && !found.get().inevitable && !others.isEmpty()) {
      found = givenNone.get(new NoneGiven(function, parameter, others, depth));
    }
    return found.filter(Latent::inevitable).orElse(null);
  }

  private Optional<Latent> runGivenNone(NoneGiven key) {
    Context context = inference.blindContext(key.function);
    PathState entry = new PathState();
    key.others.forEach((name, known) -> entry.learn(Spot.variable(name), known));
    PathRun run = new PathRun(context, PathRun.Aim.SUMMARY, key.depth);
    run.start(
        entry,
        List.of(
            entry.follow(
                new Suspect(Lack.NONE, Grounds.WRITTEN, ""),
                Spot.variable(key.parameter),
                List.of())));
    return run.faults().stream()
        .filter(fault -> !isCaught(context, fault))
        .max(Comparator.comparing(PathFault::inevitable))
        .map(Summaries::latent);
  }

  private boolean isCaught(Context context, PathFault fault) {
    return inference.handlers.expects(context, fault.node().start(), fault.exception());
  }

  private static Latent latent(PathFault fault) {
    return new Latent(fault.effect(), fault.exception(), fault.inevitable(), fault.trace());
  }

  /** Where a function that has other results returns None; null if it does not. */
  public @Nullable Waypoint noneResult(ScopeId function) {
    return noneResults.get(function).orElse(null);
  }

  private Optional<Waypoint> findNoneResult(ScopeId function) {
    Context context = inference.blindContext(function);
    if (function.inStub()
        || !EnteredCalls.runsAsWritten(inference, context.scope())
        || context.flow().returns().stream()
            .allMatch(exit -> exit.value() == null || Literals.isNone(exit.value()))) {
      return Optional.empty();
    }
    PathRun run = new PathRun(context, PathRun.Aim.SUMMARY, 0);
    run.start(new PathState(), List.of());
    return Optional.ofNullable(run.noneResult());
  }

  /** The attributes of its instance that a method reads on every path, before it sets them. */
  Map<String, Latent> attributesNeeded(ScopeId method) {
    return attributesNeeded.get(method);
  }

  private Map<String, Latent> findAttributesNeeded(ScopeId method) {
    Context context = inference.blindContext(method);
    Map<String, Latent> needed = new TreeMap<>();
    for (PathFault fault : UnsetAttributes.firstReads(context, name -> true)) {
      if (!isCaught(context, fault)) {
        needed.put(((Expr.Attribute) fault.node()).name(), latent(fault));
      }
    }
    return needed;
  }

  /** Whether a call may be there to raise or exit: its callee is unknown, or sometimes does so. */
  boolean mayNotReturn(Context context, Expr.Call call) {
    return mayNotReturn(context, call, 2);
  }

  private boolean mayNotReturn(Context context, Expr.Call call, int depth) {
    Value callee = context.valueOf(call.callee());
    if (callee.possibilities().isEmpty() || inference.returns.neverReturns(context, call)) {
      return true;
    }
    return callee.any(
        each -> {
          ScopeId function = EnteredCalls.function(each);
          return function == null
              ? !(each instanceof ClassObject || each == Possibility.None.NONE)
              : !function.inStub() && depth > 0 && raising.get(new Entry(function, depth - 1));
        });
  }

  private boolean findRaising(Entry key) {
    Context context = inference.blindContext(key.function);
    List<? extends Node> body = context.scope().body();
    return context.scope().isPlaceholder()
        || NodeSearch.any(
            context.scope().node(),
            node ->
                node instanceof Stmt.Raise
                    || (node instanceof Stmt.Assert check
                        && Boolean.FALSE.equals(Literals.truth(check.test()))))
        || context.flow().calls().stream()
            .anyMatch(call -> inference.returns.neverReturns(context, call))
        || (body.get(body.size() - 1) instanceof Stmt.Expression line
            && line.value() instanceof Expr.Call call
            && mayNotReturn(context, call, key.depth));
  }
}
