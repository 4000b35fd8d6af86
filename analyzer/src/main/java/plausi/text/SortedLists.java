package plausi.text;

import java.util.List;
import java.util.function.Predicate;

/** Binary search in lists that are ordered by position. */
public final class SortedLists {
  private SortedLists() {}

  /** How many items pass the test; all that do must come before all that do not. */
  public static <T> int countWhile(List<T> sorted, Predicate<T> test) {
    int low = 0;
    for (int high = sorted.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (test.test(sorted.get(middle))) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
