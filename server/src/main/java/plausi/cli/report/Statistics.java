package plausi.cli.report;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import plausi.checker.Rules;
import plausi.config.Keywords;
import plausi.rules.RuleInfo;

/** Counts of findings by rule, the commonest first. */
public final class Statistics {
  private Statistics() {}

  public static void print(Report report, PrintStream out, boolean asJson) {
    Map<String, List<Entry>> byKind = new TreeMap<>();
    for (Entry entry : report.entries()) {
      byKind
          .computeIfAbsent(entry.code() + " " + entry.severity(), unused -> new ArrayList<>())
          .add(entry);
    }
    List<List<Entry>> groups =
        byKind.values().stream().sorted(Comparator.comparingInt(group -> -group.size())).toList();
    if (asJson) {
      JsonOutput.print(
          out,
          json -> {
            json.beginArray();
            for (List<Entry> group : groups) {
              json.beginObject()
                  .name("code")
                  .value(group.get(0).code())
                  .name("severity")
                  .value(Keywords.of(group.get(0).severity()));
              json.name("count").value(group.size()).endObject();
            }
            json.endArray();
          });
      return;
    }
    for (List<Entry> group : groups) {
      Entry first = group.get(0);
      RuleInfo info = Rules.info(first.code());
      out.println(
          String.format(
              Locale.ROOT,
              "%6d  %-7s  %-22s  %s",
              group.size(),
              Keywords.of(first.severity()),
              first.code(),
              info == null ? "" : info.summary()));
    }
  }
}
