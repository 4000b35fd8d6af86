package plausi.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import plausi.text.TextEdit;

/** Chooses the fixes that may be applied together and unseen. */
public final class SafeFixes {
  private SafeFixes() {}

  /**
   * Each finding's first safe fix, unless it touches one already chosen; checking again finds the
   * rest.
   */
  public static List<Fix> choose(List<Finding> findings) {
    List<Fix> chosen = new ArrayList<>();
    TreeMap<Integer, Integer> endsByStart = new TreeMap<>();
    for (Finding finding : findings) {
      Fix fix = finding.fixes().stream().filter(Fix::safe).findFirst().orElse(null);
      if (fix != null
          && !fix.edits().isEmpty()
          && fix.edits().stream().noneMatch(edit -> clashes(edit, endsByStart))) {
        chosen.add(fix);
        fix.edits()
            .forEach(
                edit -> endsByStart.merge(edit.range().start(), edit.range().end(), Math::max));
      }
    }
    return chosen;
  }

  public static List<TextEdit> edits(List<Fix> fixes) {
    return fixes.stream().flatMap(fix -> fix.edits().stream()).toList();
  }

  /**
   * Neighbours clash too: two fixes that each remove one of a block's two statements must not both
   * apply.
   */
  private static boolean clashes(TextEdit edit, NavigableMap<Integer, Integer> endsByStart) {
    Map.Entry<Integer, Integer> before = endsByStart.floorEntry(edit.range().end());
    return before != null && before.getValue() >= edit.range().start();
  }
}
