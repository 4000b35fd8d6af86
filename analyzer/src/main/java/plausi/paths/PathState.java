package plausi.paths;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What holds on all the paths to a step, or on all those that carry one suspect. */
final class PathState {
  private static final int MOST_FACTS = 128;

  /** Null in the state that stands for all paths. */
  final @Nullable Suspect suspect;

  /**
   * The part of the suspect's paths that arrives here. A test that cannot be decided halves it, and
   * a join adds it up; so it is whole only where no test, related or not, could have led elsewhere.
   */
  double share = 1;

  List<Waypoint> trace = List.of();
  private final Map<Spot, Known> facts;

  PathState() {
    this(null, Map.of());
  }

  private PathState(@Nullable Suspect suspect, Map<Spot, Known> facts) {
    this.suspect = suspect;
    this.facts = new HashMap<>(facts);
  }

  PathState copy() {
    PathState copy = new PathState(suspect, facts);
    copy.share = share;
    copy.trace = trace;
    return copy;
  }

  /** The paths from here on which a spot holds a new suspect. */
  PathState follow(Suspect found, Spot holder, List<Waypoint> origin) {
    PathState state = new PathState(found, facts);
    state.facts.put(holder, Known.SUSPECT);
    state.trace = origin;
    return state;
  }

  @Nullable Known get(@Nullable Spot spot) {
    return spot == null ? null : facts.get(spot);
  }

  boolean holds(@Nullable Spot spot, Lack lack) {
    return suspect != null && suspect.lack == lack && get(spot) == Known.SUSPECT;
  }

  boolean isNone(@Nullable Spot spot) {
    return get(spot) == Known.NONE || holds(spot, Lack.NONE);
  }

  /** Whether a key is missing from a dictionary whose keys are all known. */
  boolean lacksKey(Spot spot) {
    return spot.isKey() && get(Spot.variable(spot.root())) == Known.LISTED && get(spot) == null;
  }

  boolean isSpent() {
    return suspect != null && !facts.containsValue(Known.SUSPECT);
  }

  void learn(Spot spot, Known known) {
    if (facts.size() < MOST_FACTS || facts.containsKey(spot)) {
      facts.put(spot, known);
    } else if (spot.isKey()) {
      forget(Spot.variable(spot.root()));
    }
  }

  void forget(Spot changed) {
    forgetIf(
        (spot, known) ->
            spot.restsOn(changed) && !(spot.isKey() && changed.isKey() && !spot.equals(changed)));
  }

  void forgetIf(BiPredicate<Spot, Known> stale) {
    facts.entrySet().removeIf(fact -> stale.test(fact.getKey(), fact.getValue()));
  }

  /** Forgets what other code can change: attributes, and whether a container is empty. */
  void forgetContents(Predicate<String> reached) {
    facts.replaceAll(
        (spot, known) ->
            spot.isVariable() && known.excludesNone() && reached.test(spot.root())
                ? Known.NOT_NONE
                : known);
    boolean neverSet = suspect != null && suspect.lack == Lack.ATTRIBUTE;
    forgetIf(
        (spot, known) ->
            reached.test(spot.root())
                && (spot.isVariable()
                    ? known == Known.FALSE
                    : !(neverSet && known == Known.SUSPECT)));
  }

  /** Keeps what holds on the other's paths too. */
  void merge(PathState other) {
    facts
        .entrySet()
        .removeIf(
            fact -> {
              Known theirs = other.facts.get(fact.getKey());
              if (theirs != fact.getValue()
                  && theirs != null
                  && theirs.excludesNone()
                  && fact.getValue().excludesNone()) {
                fact.setValue(Known.NOT_NONE);
                return false;
              }
              return theirs != fact.getValue() && fact.getValue() != Known.STORED;
            });
    other.facts.forEach(
        (spot, known) -> {
          if (known == Known.STORED) {
            facts.put(spot, known);
          }
        });
    share = suspect == null ? 1 : share + other.share;
    trace = other.trace.size() < trace.size() ? other.trace : trace;
  }

  boolean hasAttributes() {
    for (Spot spot : facts.keySet()) {
      if (spot.path().startsWith(".")) {
        return true;
      }
    }
    return false;
  }
}
