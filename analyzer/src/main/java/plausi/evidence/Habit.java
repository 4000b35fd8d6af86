package plausi.evidence;

import com.google.common.collect.Iterables;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.infer.values.Possibility;

/**
 * The other attributes that some code uses on receivers of one name.
 *
 * @param counts for each of the commonest, in how many scopes; the commonest first
 */
record Habit(Map<String, Integer> counts, int total) {
  private static final int MOST_NAMES = 30;
  private static final int FEWEST_FOR_ESTABLISHED = 4;
  private static final double EXPLAINING_SHARE = 0.7;
  private static final double TOUCHING_SHARE = 0.3;

  /** The uses of every name but the one in question. */
  static Habit of(Map<String, Integer> uses, String name) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    uses.entrySet().stream()
        .filter(use -> !use.getKey().equals(name) && !ScopeId.isDunder(use.getKey()))
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .limit(MOST_NAMES)
        .forEach(use -> counts.put(use.getKey(), use.getValue()));
    return new Habit(counts, counts.values().stream().mapToInt(Integer::intValue).sum());
  }

  boolean isEmpty() {
    return total == 0;
  }

  boolean isEstablished() {
    return total >= FEWEST_FOR_ESTABLISHED;
  }

  /** Whether an object has most of what is used. */
  boolean isExplainedBy(Owners owners, Possibility object) {
    return share(owners, object) >= EXPLAINING_SHARE;
  }

  /** Whether an object has a fair part of what is used. */
  boolean isTouchedBy(Owners owners, Possibility object) {
    return share(owners, object) >= TOUCHING_SHARE;
  }

  /** The class or module that explains the habit best; null if none does. */
  @Nullable Possibility model(Owners owners) {
    Possibility best = null;
    double bestShare = 0;
    for (String name : Iterables.limit(counts.keySet(), 2)) {
      for (Possibility candidate : owners.candidates(name)) {
        double share = share(owners, candidate);
        if (share > bestShare) {
          best = candidate;
          bestShare = share;
        }
      }
    }
    return bestShare >= EXPLAINING_SHARE ? best : null;
  }

  private double share(Owners owners, Possibility object) {
    int explained = 0;
    for (Map.Entry<String, Integer> use : counts.entrySet()) {
      explained += owners.declares(object, use.getKey()) ? use.getValue() : 0;
    }
    return total == 0 ? 0 : (double) explained / total;
  }
}
