package plausi.paths;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plausi.flow.Literals;
import plausi.flow.ScopeId;
import plausi.infer.Context;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Value;
import plausi.syntax.Expr;
import plausi.syntax.Stmt;

/**
 * Runs one function's graph, taking each step once. One state stands for all paths, and starts the
 * suspects; each suspect then has one state of its own. So the work is linear in the graph.
 */
public final class PathRun {
  /** Which suspects a run starts. */
  public enum Aim {
    /** None but those that it is given. */
    SUMMARY,
    /** Those that the function's own code shows. */
    EVIDENT,
    /** Also the results of calls that may be None. */
    POSSIBLE
  }

  private static final int MOST_STATES = 40;
  private static final int LONGEST_TRACE = 5;

  private final Context context;
  private final Aim aim;
  private final Outcomes outcomes;
  private final Suspicions suspicions;
  private final Faults faults;
  private final Map<String, Boolean> tracked = new HashMap<>();
  private final Map<String, Integer> closedUntil = new HashMap<>();
  private @Nullable Waypoint noneResult;

  PathRun(Context context, Aim aim, int depth) {
    this.context = context;
    this.aim = aim;
    outcomes = new Outcomes(context);
    suspicions = new Suspicions(context);
    faults = new Faults(context, depth);
  }

  /** The faults of a function; none if it is over budget. */
  public static List<PathFault> find(Context context, Aim aim) {
    if (context.id().kind() != ScopeId.Kind.FUNCTION || context.id().inStub()) {
      return List.of();
    }
    PathRun run = new PathRun(context, aim, Summaries.MOST_CALLS_DEEP);
    if (aim == Aim.POSSIBLE || Candidates.isWorthRunning(context)) {
      PathState entry = run.suspicions.entry();
      run.start(entry, run.suspicions.ofDefaults(entry));
    }
    return Stream.concat(run.faults().stream(), EarlyCalls.find(context).stream()).toList();
  }

  List<PathFault> faults() {
    return faults.all();
  }

  @Nullable Waypoint noneResult() {
    return noneResult;
  }

  void start(PathState entry, List<PathState> suspects) {
    StepGraph graph =
        context.scope().node() instanceof Stmt.FunctionDef function
                && !context.scope().declarations().isBroken()
            ? StatementSteps.build(function)
            : null;
    if (graph == null) {
      return;
    }
    for (PathState state : Stream.concat(Stream.of(entry), suspects.stream()).toList()) {
      state.forgetIf((spot, known) -> !isTracked(spot));
      send(state, graph.steps.get(0));
    }
    for (Step step : graph.steps) {
      for (PathState state : step.waiting) {
        if (take(step, state)) {
          send(state, step.next);
        }
      }
      step.waiting.clear();
    }
  }

  /** Only a variable that no other scope can rebind is followed. */
  private boolean isTracked(Spot spot) {
    return tracked.computeIfAbsent(
        spot.root(),
        name ->
            context.flow().local(name) != null
                && !context.inference().variables.isSharedWithOtherScopes(context, name));
  }

  private static void send(@Nullable PathState state, @Nullable Step target) {
    if (state == null || target == null) {
      return;
    }
    for (PathState waiting : target.waiting) {
      if (Objects.equals(waiting.suspect, state.suspect)) {
        waiting.merge(state);
        return;
      }
    }
    if (state.suspect == null || (target.waiting.size() < MOST_STATES && !state.isSpent())) {
      target.waiting.add(state);
    }
  }

  /**
   * A suspect does not follow an exception, since nothing shows that one is raised on its paths.
   */
  private static void mayRaise(Step step, PathState state) {
    if (step.onError != null && state.suspect == null) {
      send(state.copy(), step.onError);
    }
  }

  private boolean startsSuspects(PathState state) {
    return state.suspect == null && aim != Aim.SUMMARY;
  }

  /** Whether the state goes on to the next step. */
  private boolean take(Step step, PathState state) {
    switch (step.kind) {
      case JOIN -> {}
      case READ, FETCH -> {
        return read(step, state);
      }
      case USE -> {
        return use(step, state);
      }
      case CALL -> {
        return call(step, state);
      }
      case TEST -> test(step, state);
      case CHOICE -> {
        state.share /= state.suspect == null ? 1 : 2;
        send(state.copy(), step.other);
      }
      case DISPATCH -> {
        return dispatch(step, state);
      }
      case ASSIGN -> assign(step, state);
      case ARM -> {
        if (startsSuspects(state)) {
          step.spots.forEach(spot -> send(suspicions.ofArm(state, step, spot), step.next));
        }
      }
      case LOOP -> enterLoop(step, state);
      case FORGET -> step.spots.forEach(spot -> overwrite(state, spot));
      case OPAQUE, RAISE -> {
        forgetAttributes(state);
        mayRaise(step, state);
      }
      case RETURN -> noteResult(step, state);
    }
    return step.kind != Step.Kind.TEST;
  }

  private static void forgetAttributes(PathState state) {
    state.forgetIf(
        (spot, known) ->
            spot.path().contains(".") && !spot.isKey() && !state.holds(spot, Lack.ATTRIBUTE));
  }

  private boolean read(Step step, PathState state) {
    Expr read = (Expr) step.node;
    Spot spot = Spot.of(read);
    if (step.kind == Step.Kind.FETCH) {
      mayRaise(step, state);
    }
    if (read instanceof Expr.Attribute attribute
        && state.suspect != null
        && state.hasAttributes()
        && mayBeProperty(attribute)) {
      state.forgetIf(
          (each, known) ->
              known == Known.SUSPECT
                  && !each.equals(spot)
                  && !each.isVariable()
                  && state.holds(each, Lack.NONE));
    }
    if (spot == null) {
      return true;
    } else if (spot.isVariable()
        && read.start() >= closedUntil.getOrDefault(spot.root(), Integer.MAX_VALUE)) {
      state.forgetIf(
          (each, known) ->
              each.root().equals(spot.root())
                  && (known == Known.LISTED || state.holds(each, Lack.KEY)));
    } else if (startsSuspects(state) && state.lacksKey(spot)) {
      faults.addRead(state, Lack.KEY, read);
      state.learn(spot, Known.STORED);
    }
    return !faults.failsToRead(state, read, spot);
  }

  private boolean use(Step step, PathState state) {
    Expr subject = (Expr) step.node;
    Spot spot = Spot.of(subject);
    mayRaise(step, state);
    if (state.holds(spot, Lack.NONE)) {
      faults.addUse(state, subject, step.effect);
      return false;
    } else if (spot != null && !spot.isKey() && !step.effect.equals("called")) {
      Known known = state.get(spot);
      if (known == Known.NONE && state.suspect != null) {
        return false;
      } else if ((known == null || known == Known.NONE) && isTracked(spot)) {
        state.learn(spot, Known.NOT_NONE);
      }
    } else if (aim == Aim.POSSIBLE && state.suspect == null && subject instanceof Expr.Call call) {
      PathState result = suspicions.ofResult(state, Spot.variable(""), call);
      if (result != null) {
        faults.addUse(result, subject, step.effect);
      }
    }
    return true;
  }

  private boolean call(Step step, PathState state) {
    Expr.Call call = (Expr.Call) step.node;
    if ((state.suspect != null || aim != Aim.SUMMARY)
        && faults.failsInCall(state, call)
        && state.suspect != null) {
      return false;
    }
    Set<String> reached = step.reached();
    state.forgetContents(name -> reached.contains(name) && !closedUntil.containsKey(name));
    if (state.hasAttributes() && reachesUnnamed(call)) {
      forgetAttributes(state);
    }
    mayRaise(step, state);
    if (step.onError != null && step.result != null && startsSuspects(state)) {
      send(suspicions.ofFailure(state, step.result, call), step.onError);
    }
    if (step.last && state.suspect != null) {
      return !Summaries.of(context.inference()).mayNotReturn(context, call);
    }
    return !step.alone || !context.inference().returns.neverReturns(context, call);
  }

  /** Only a handler for any exception is sure to be meant for the call that failed. */
  private boolean dispatch(Step step, PathState state) {
    Expr type = ((Stmt.Handler) step.node).type();
    boolean catchesAll =
        type == null
            || Set.of("builtins.Exception", "builtins.BaseException")
                .contains(context.inference().qualifiedNames.of(context, type));
    if (state.suspect == null) {
      send(state.copy(), step.other);
    }
    return catchesAll || state.suspect == null;
  }

  private void test(Step step, PathState state) {
    Expr test = (Expr) step.node;
    Outcomes.Question question = outcomes.question(test);
    Boolean decided = outcomes.decide(state, test, question);
    if (decided != null && state.suspect != null && state.trace.size() < LONGEST_TRACE) {
      state.trace =
          Waypoint.join(
              state.trace, List.of(Waypoint.at(context.scope(), test, "so this is " + decided)));
    }
    decided = decided == null ? outcomes.fixed(test) : decided;
    if (decided != null) {
      send(state, decided ? step.next : step.other);
      return;
    }

    state.share /= state.suspect == null ? 1 : 2;
    boolean mayBeNone =
        question != null
            && state.get(question.spot()) != Known.NOT_NONE
            && state.get(question.spot()) != Known.LISTED;
    for (boolean outcome : new boolean[] {true, false}) {
      PathState taken = outcome ? state.copy() : state;
      Step target = outcome ? step.next : step.other;
      if (question != null && isTracked(question.spot())) {
        Outcomes.learn(taken, question, outcome);
        if (startsSuspects(taken) && mayBeNone) {
          send(suspicions.ofTest(taken, step, question, outcome), target);
        }
      }
      send(taken, target);
    }
  }

  private static void overwrite(PathState state, Spot spot) {
    state.forget(spot);
    if (state.lacksKey(spot)) {
      state.learn(spot, Known.STORED);
    }
  }

  private void assign(Step step, PathState state) {
    Spot spot = Spot.of(step.node);
    Spot source = Spot.of(step.value);
    Known known =
        state.holds(source, Lack.NONE)
            ? Known.SUSPECT
            : state.isNone(source) ? Known.NONE : Known.ofLiteral(step.value);
    if (!(step.node instanceof Expr.Name)) {
      mayRaise(step, state);
      // A setter, or another name for the same object, may change any attribute.
      forgetAttributes(state);
      if (step.node instanceof Expr.Subscript item && item.value() instanceof Expr.Name owner) {
        state.forgetContents(name -> name.equals(owner.id()) && !closedUntil.containsKey(name));
      }
    }
    if (spot == null || !isTracked(spot)) {
      return;
    }
    overwrite(state, spot);
    List<String> keys =
        spot.isVariable() && aim != Aim.SUMMARY ? LocalDictionaries.keys(step.value) : null;
    if (keys != null) {
      if (step.node.start()
          < closedUntil.computeIfAbsent(
              spot.root(), name -> LocalDictionaries.closedUntil(context.scope(), name))) {
        state.learn(spot, Known.LISTED);
        keys.forEach(key -> state.learn(spot.key(key), Known.STORED));
      }
    } else if (known != null && (spot.isVariable() || (!spot.isKey() && known != Known.SUSPECT))) {
      state.learn(spot, known);
    }
    if (startsSuspects(state) && spot.isVariable()) {
      if (Literals.isNone(step.value)) {
        send(suspicions.ofAssignment(state, spot, step.node), step.next);
      } else if (aim == Aim.POSSIBLE && step.value instanceof Expr.Call call) {
        send(suspicions.ofResult(state, spot, call), step.next);
      }
    }
  }

  /** The body stands for every pass, so nothing that a pass may change is known in it. */
  private void enterLoop(Step step, PathState state) {
    for (Spot spot : step.spots) {
      boolean unbound = state.get(spot) == Known.UNBOUND;
      overwrite(state, spot);
      if (unbound) {
        state.learn(spot, Known.UNBOUND_AT_FIRST);
      }
    }
    state.forgetContents(name -> closedUntil.getOrDefault(name, 0) <= step.node.start());
  }

  private void noteResult(Step step, PathState state) {
    if (noneResult == null
        && state.suspect == null
        && (step.value == null
            || Literals.isNone(step.value)
            || state.isNone(Spot.of(step.value)))) {
      noneResult =
          Waypoint.at(
              context.scope(),
              step.node,
              context.id().name()
                  + (step.node instanceof Stmt
                      ? "() returns None here"
                      : "() can reach its end, and return None"));
    }
  }

  /** Whether a call can change an object that it does not name, through a closure or a global. */
  private boolean reachesUnnamed(Expr.Call call) {
    return !EnteredCalls.isStandard(context, call)
        && !(context.valueOf(call.callee()).only() instanceof ClassObject);
  }

  /** Reading a property may set the attribute behind it. */
  private boolean mayBeProperty(Expr.Attribute attribute) {
    Value owner = context.valueOf(attribute.value());
    return owner.possibilities().isEmpty()
        || owner.any(
            each ->
                each instanceof Instance instance
                    && !instance.type().scope().inStub()
                    && context.inference().members.find(instance.type(), attribute.name()) != null);
  }
}
