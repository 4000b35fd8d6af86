package plausi.cli.changes;

import com.github.difflib.DiffUtils;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multisets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows lines from one version of a file to the next. Lines count from 0. */
final class LineMap {
  /** The diff takes quadratic time, so a rewrite of more lines counts as one edit. */
  private static final int MOST_REWRITTEN = 4000;

  /** Old lines that were replaced by new ones; each end is exclusive. */
  private record Hunk(int oldStart, int oldEnd, int newStart, int newEnd) {}

  private final List<Hunk> hunks = new ArrayList<>();

  LineMap(List<String> before, List<String> after) {
    if (before.size() + after.size() - 2 * shared(before, after) > MOST_REWRITTEN) {
      hunks.add(new Hunk(0, before.size(), 0, after.size()));
      return;
    }
    for (var delta : DiffUtils.diff(before, after).getDeltas()) {
      int oldStart = delta.getSource().getPosition();
      int newStart = delta.getTarget().getPosition();
      hunks.add(
          new Hunk(
              oldStart,
              oldStart + delta.getSource().size(),
              newStart,
              newStart + delta.getTarget().size()));
    }
  }

  /** How many lines two texts have in common, in any order. */
  static int shared(List<String> one, List<String> other) {
    return Multisets.intersection(HashMultiset.create(one), HashMultiset.create(other)).size();
  }

  /** Where an old line is now; for one that was edited, where its replacement starts. */
  int forward(int line) {
    int shift = 0;
    for (Hunk hunk : hunks) {
      if (line < hunk.oldStart) {
        break;
      } else if (line < hunk.oldEnd) {
        return hunk.newStart;
      }
      shift = hunk.newEnd - hunk.oldEnd;
    }
    return line + shift;
  }

  /** The same for a new line: itself, or where the edit starts that it is part of. */
  int anchor(int line) {
    Hunk hunk = around(line);
    return hunk == null ? line : hunk.newStart;
  }

  boolean isWritten(int newLine) {
    return around(newLine) != null;
  }

  /** Whether anything was written or deleted within these new lines. */
  boolean touches(int first, int last) {
    return hunks.stream().anyMatch(hunk -> hunk.newStart <= last && first < hunk.newEnd);
  }

  private @Nullable Hunk around(int newLine) {
    for (Hunk hunk : hunks) {
      if (hunk.newStart <= newLine && newLine < hunk.newEnd) {
        return hunk;
      }
    }
    return null;
  }
}
