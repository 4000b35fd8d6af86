package plausi.text;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the name that was probably meant. */
public final class Spelling {
  private Spelling() {}

  /** The candidate close enough to suggest; ties go to the first in the alphabet. */
  public static @Nullable String closest(String name, Iterable<String> candidates) {
    return closest(name, candidates, name.length() <= 2 ? 0 : name.length() <= 5 ? 1 : 2);
  }

  /** The candidate fewest edits away, within a limit. A difference of case alone always counts. */
  public static @Nullable String closest(String name, Iterable<String> candidates, int limit) {
    String best = null;
    int bestDistance = limit + 1;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - name.length()) > limit || candidate.equals(name)) {
        continue;
      }
      int distance = candidate.equalsIgnoreCase(name) ? 0 : distance(name, candidate, bestDistance);
      if (distance < bestDistance
          || (distance == bestDistance && best != null && candidate.compareTo(best) < 0)) {
        best = candidate;
        bestDistance = distance;
      }
    }
    return best;
  }

  /** The end of a message that offers a suggestion, or nothing when there is none. */
  public static String didYouMean(@Nullable String suggestion) {
    return suggestion == null ? "" : "; did you mean '" + suggestion + "'?";
  }

  /** Whether so many insertions, deletions, substitutions and swaps of neighbours are enough. */
  public static boolean isWithin(String a, String b, int edits) {
    return distance(a, b, edits) <= edits;
  }

  /** The number of edits; or, where that is over the limit, some other number that is. */
  private static int distance(String a, String b, int limit) {
    int[] older = new int[b.length() + 1];
    int[] previous = new int[b.length() + 1];
    int[] current = new int[b.length() + 1];
    Arrays.setAll(previous, j -> j);
    for (int i = 1; i <= a.length(); i++) {
      current[0] = i;
      int least = i;
      for (int j = 1; j <= b.length(); j++) {
        int substitution = previous[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        current[j] = Math.min(substitution, Math.min(previous[j], current[j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          current[j] = Math.min(current[j], older[j - 2] + 1);
        }
        least = Math.min(least, current[j]);
      }
      if (least > limit) {
        return least;
      }
      int[] spare = older;
      older = previous;
      previous = current;
      current = spare;
    }
    return previous[b.length()];
  }
}
