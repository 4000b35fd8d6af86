package plausi.cli.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The names by which GitHub follows a line from one commit to the next. Its upload action computes
 * them too and warns of any that differ, so the formula is not ours to choose.
 */
public final class LineHashes {
  private static final int WINDOW = 100;
  private static final int BASE = 37;
  private static final char END_OF_FILE = 0xFFFF;

  private LineHashes() {}

  /** For each line: a hash of the characters from its start on, and its rank among its equals. */
  public static List<String> of(String text) {
    String dense =
        text.replace("\r\n", "\n").replace('\r', '\n').replace(" ", "").replace("\t", "")
            + END_OF_FILE;
    List<String> hashes = new ArrayList<>();
    Map<Long, Integer> seen = new HashMap<>();
    int start = 0;
    do {
      long hash = 0;
      for (int at = start; at < start + WINDOW; at++) {
        hash = hash * BASE + (at < dense.length() ? dense.charAt(at) : 0);
      }
      hashes.add(Long.toHexString(hash) + ":" + seen.merge(hash, 1, Integer::sum));
      start = dense.indexOf('\n', start) + 1;
    } while (start > 0);
    return hashes;
  }
}
