package plausi.paths;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import plausi.flow.Literals;
import plausi.infer.Context;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.text.Range;

/**
 * Looks for a fault at each step of a {@link PathRun}, and keeps the most telling one of each
 * place.
 */
final class Faults {
  private static final Comparator<PathFault> MOST_TELLING =
      Comparator.comparing((PathFault fault) -> !fault.inevitable())
          .thenComparing(PathFault::grounds);

  private final Context context;
  private final int depth;
  private final Map<Range, PathFault> found = new LinkedHashMap<>();

  Faults(Context context, int depth) {
    this.context = context;
    this.depth = depth;
  }

  List<PathFault> all() {
    return List.copyOf(found.values());
  }

  private Waypoint at(Node node, String message) {
    return Waypoint.at(context.scope(), node, message);
  }

  private void add(
      PathState state, Lack lack, Expr node, String effect, String exception, List<Waypoint> rest) {
    Suspect suspect = state.suspect;
    Spot spot = Spot.of(node);
    PathFault fault =
        new PathFault(
            lack,
            suspect == null ? Grounds.WRITTEN : suspect.grounds,
            node,
            spot == null ? "the value" : Suspicions.named(spot),
            suspect == null ? "" : suspect.when,
            effect,
            exception,
            state.share >= 1,
            rest.size() > 1,
            Waypoint.join(state.trace, rest));
    found.merge(
        node.range(), fault, (one, other) -> MOST_TELLING.compare(one, other) <= 0 ? one : other);
  }

  /** Whether reading a variable, attribute or key ends the state's paths. */
  boolean failsToRead(PathState state, Expr read, @Nullable Spot spot) {
    Suspect suspect = state.suspect;
    if (suspect == null || suspect.lack == Lack.NONE || state.get(spot) != Known.SUSPECT) {
      return false;
    }
    addRead(state, suspect.lack, read);
    return true;
  }

  void addRead(PathState state, Lack lack, Expr read) {
    String exception =
        lack == Lack.UNBOUND
            ? "UnboundLocalError"
            : lack == Lack.KEY ? "KeyError" : "AttributeError";
    add(state, lack, read, "it is read", exception, List.of(at(read, "it is read here")));
  }

  /** See {@link Step#effect}. */
  void addUse(PathState state, Expr subject, String use) {
    boolean attribute = use.startsWith(".");
    String effect = attribute ? "its attribute '" + use.substring(1) + "' is used" : "it is " + use;
    add(
        state,
        Lack.NONE,
        subject,
        effect,
        attribute ? "AttributeError" : "TypeError",
        List.of(at(subject, effect + " here")));
  }

  /** Whether a call fails on a None that it is given, or that it leaves in a default. */
  boolean failsInCall(PathState state, Expr.Call call) {
    Predicate<Expr> isNone =
        value ->
            state.suspect == null ? Literals.isNone(value) : state.holds(Spot.of(value), Lack.NONE);
    if (state.suspect != null) {
      if (call.arguments().stream().noneMatch(argument -> isNone.test(argument.value()))) {
        return false;
      } else if (EnteredCalls.refusesNone(context, call)) {
        addUse(state, call.arguments().get(0).value(), "passed to " + Suspicions.name(call));
        return true;
      }
    }
    EnteredCalls.Entered callee = depth == 0 ? null : EnteredCalls.enter(context, call);
    if (callee == null) {
      return false;
    }
    for (Map.Entry<String, Expr> given : callee.given().entrySet()) {
      if (isNone.test(given.getValue())
          && failsOn(state, call, callee, given.getKey(), given.getValue())) {
        return true;
      }
    }
    return state.suspect == null
        && callee.omitted().stream()
            .anyMatch(
                each ->
                    Literals.isNone(each.defaultValue())
                        && failsOn(state, call, callee, each.name().text(), call));
  }

  private boolean failsOn(
      PathState state,
      Expr.Call call,
      EnteredCalls.Entered callee,
      String parameter,
      Expr argument) {
    Map<String, Known> others = new HashMap<>();
    BiConsumer<String, @Nullable Expr> know =
        (name, value) -> {
          Known known = state.isNone(Spot.of(value)) ? Known.NONE : Known.ofLiteral(value);
          if (known != null && !name.equals(parameter)) {
            others.put(name, known);
          }
        };
    callee.given().forEach(know);
    callee.omitted().forEach(each -> know.accept(each.name().text(), each.defaultValue()));
    Summaries.Latent latent =
        Summaries.of(context.inference())
            .failureOnNone(callee.function().id(), parameter, others, depth - 1);
    if (latent == null) {
      return false;
    }
    String name = Suspicions.name(call);
    boolean given = callee.given().containsKey(parameter);
    String effect =
        name + " fails when '" + parameter + "' is None" + (given ? "" : ", as it is by default");
    Waypoint entry =
        at(
            argument,
            given
                ? name + " is given None for '" + parameter + "'"
                : "'" + parameter + "' is left None");
    add(
        state,
        Lack.NONE,
        given ? argument : call.callee(),
        effect,
        latent.exception(),
        Waypoint.join(List.of(entry), latent.trace()));
    return true;
  }
}
