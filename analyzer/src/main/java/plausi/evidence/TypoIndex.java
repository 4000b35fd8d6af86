package plausi.evidence;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the names of which a word is a slip. One slip leaves a name's first or last half as it was,
 * so each name is filed under both.
 */
final class TypoIndex {
  private final List<String> names;

  /**
   * Chains of entries, each ending in 0. The name at position i has the entries 2i + 1 and 2i + 2.
   */
  private final int[] first;

  private final int[] next;

  TypoIndex(List<String> names) {
    this.names = names;
    first = new int[2 * names.size() + 1];
    next = new int[first.length];
    for (int entry = 1; entry < next.length; entry++) {
      String name = nameOf(entry);
      int chain = chain(name, name.length(), entry % 2 == 0);
      next[entry] = first[chain];
      first[chain] = entry;
    }
  }

  /** The names that may have been meant, sorted. */
  List<String> meantBy(String written) {
    Set<String> found = new TreeSet<>();
    for (int length = written.length() - 1; length <= written.length() + 1; length++) {
      for (boolean fromEnd : new boolean[] {false, true}) {
        for (int entry = first[chain(written, length, fromEnd)]; entry != 0; entry = next[entry]) {
          if (Misspellings.isTypo(written, nameOf(entry))) {
            found.add(nameOf(entry));
          }
        }
      }
    }
    return List.copyOf(found);
  }

  private String nameOf(int entry) {
    return names.get((entry - 1) / 2);
  }

  /** The middle is in neither half, so that swapping two letters cannot touch both. */
  private int chain(String word, int length, boolean fromEnd) {
    int half = (length - 1) / 2;
    int hash = length;
    for (int i = 0; i < half; i++) {
      hash = hash * 31 + word.charAt(fromEnd ? word.length() - 1 - i : i);
    }
    return Math.floorMod(hash, first.length);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TypoIndex that && names.equals(that.names);
  }

  @Override
  public int hashCode() {
    return names.hashCode();
  }
}
