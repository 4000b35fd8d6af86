package plausi.cli.report;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import plausi.cli.terminal.SafeText;
import plausi.config.Keywords;
import plausi.config.Severity;

/**
 * The outcome of a run.
 *
 * @param files every file that was checked
 * @param entries by path and position
 * @param crashes for each file that could not be checked, the cause
 */
public record Report(List<String> files, List<Entry> entries, Map<String, String> crashes) {
  public long count(Severity severity) {
    long count = 0;
    for (Entry entry : entries) {
      count += entry.severity() == severity ? 1 : 0;
    }
    return count;
  }

  /** One line, such as "Checked 30 files: 2 errors, 1 warning." */
  public String summary() {
    List<String> parts = new ArrayList<>();
    for (Severity severity : Severity.values()) {
      if (count(severity) > 0) {
        parts.add(SafeText.count(count(severity), Keywords.of(severity)));
      }
    }
    String checked = "Checked " + SafeText.count(files.size(), "file") + ": ";
    return checked + (parts.isEmpty() ? "no problems found" : String.join(", ", parts)) + ".";
  }

  /** One line, such as "Checked 30 files: 2 crashes, 1 likely crash, 9 other findings." */
  public String summaryByKind() {
    if (entries.isEmpty()) {
      return summary();
    }
    long certain = count(FindingKind.CRASH);
    long likely = count(FindingKind.LIKELY_CRASH);
    long hints = count(FindingKind.HINT);
    long others = entries.size() - certain - likely - hints;
    List<String> parts = new ArrayList<>();
    if (certain > 0 || likely == 0) {
      parts.add(certain == 0 ? "no crash found" : certain + (certain == 1 ? " crash" : " crashes"));
    }
    if (likely > 0) {
      parts.add(likely + (likely == 1 ? " likely crash" : " likely crashes"));
    }
    if (others > 0) {
      parts.add(SafeText.count(others, "other finding"));
    }
    if (hints > 0) {
      parts.add(SafeText.count(hints, "hint"));
    }
    return "Checked "
        + SafeText.count(files.size(), "file")
        + ": "
        + String.join(", ", parts)
        + ".";
  }

  private long count(FindingKind kind) {
    long count = 0;
    for (Entry entry : entries) {
      count += entry.kind() == kind ? 1 : 0;
    }
    return count;
  }

  /** For each entry, a name that is unique in this report and survives moved lines. */
  List<String> fingerprints() {
    Map<String, Integer> seen = new HashMap<>();
    List<String> prints = new ArrayList<>();
    for (Entry entry : entries) {
      String key = entry.place().path() + "\n" + entry.identity().text();
      String numbered = key + "\n" + seen.merge(key, 1, Integer::sum);
      prints.add(
          UUID.nameUUIDFromBytes(numbered.getBytes(StandardCharsets.UTF_8))
              .toString()
              .replace("-", ""));
    }
    return prints;
  }
}
