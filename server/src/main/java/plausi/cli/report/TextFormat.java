package plausi.cli.report;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import plausi.cli.terminal.SafeText;
import plausi.config.Keywords;

/** The formats that people read. */
final class TextFormat {
  /**
   * Code points shown on each side of where a finding starts, so that minified code stays short.
   */
  private static final int CONTEXT = 100;

  private static final String BOLD = "1";
  private static final String FAINT = "2";

  private final PrintStream out;
  private final boolean color;

  TextFormat(PrintStream out, boolean color) {
    this.out = out;
    this.color = color;
  }

  void concise(Report report) {
    report.entries().forEach(this::headline);
  }

  /** What matters most comes last, since that is what stays on the screen. */
  void full(Report report) {
    List<Entry> entries = new ArrayList<>(report.entries());
    entries.sort(Comparator.comparing(Entry::kind));
    Map<Entry.Missing, List<Entry>> imports = new HashMap<>();
    for (Entry entry : entries) {
      if (entry.module() != null) {
        imports.computeIfAbsent(entry.module(), unused -> new ArrayList<>()).add(entry);
      }
    }
    for (Entry entry : entries) {
      List<Entry> alike = entry.module() == null ? List.of(entry) : imports.remove(entry.module());
      if (alike == null) {
        continue;
      }
      headline(entry);
      excerpt(entry);
      for (Entry.Note note : entry.notes()) {
        remark(note.place().label() + ": note: " + note.message());
      }
      if (entry.module() != null && alike.size() > 1) {
        remark(
            "note: "
                + alike.size()
                + " imports in "
                + SafeText.count(
                    alike.stream().map(each -> each.place().path()).distinct().count(), "file")
                + " need '"
                + entry.module().name()
                + "'; --output-format concise lists them");
      }
      out.println();
    }
  }

  private void remark(String text) {
    out.println("  " + paint(FAINT, SafeText.of(text)));
  }

  private void headline(Entry entry) {
    out.println(
        paint(BOLD, SafeText.of(entry.place().label()))
            + ": "
            + paint(styleOf(entry), Keywords.of(entry.severity()))
            + ": "
            + SafeText.of(entry.message())
            + " "
            + paint(FAINT, "[" + entry.code() + "]"));
  }

  private void excerpt(Entry entry) {
    Place place = entry.place();
    String line = place.sourceLine();
    if (line.isBlank()) {
      return;
    }
    int length = line.codePointCount(0, line.length());
    int start = Math.min(place.column() - 1, length);
    int from = Math.max(0, start - CONTEXT);
    int to = Math.min(length, start + CONTEXT);
    int end =
        place.endLine() == place.line() ? Math.max(start, Math.min(place.endColumn() - 1, to)) : to;
    String before = (from > 0 ? "..." : "") + shown(line, from, start);
    String subject = shown(line, start, end);
    String number = Integer.toString(place.line());
    out.println(
        paint(FAINT, "  " + number + " | ")
            + before
            + subject
            + shown(line, end, to)
            + (to < length ? "..." : ""));
    out.println(
        paint(FAINT, "  " + " ".repeat(number.length()) + " | ")
            + " ".repeat(SafeText.width(before))
            + paint(styleOf(entry), "^".repeat(Math.max(1, SafeText.width(subject)))));
  }

  private static String shown(String line, int from, int to) {
    return SafeText.of(
        line.substring(line.offsetByCodePoints(0, from), line.offsetByCodePoints(0, to))
            .replace("\t", "    "));
  }

  private static String styleOf(Entry entry) {
    return switch (entry.severity()) {
      case ERROR -> "1;31";
      case WARNING -> "1;33";
      case HINT, OFF -> "1;36";
    };
  }

  private String paint(String style, String text) {
    return color ? "\033[" + style + "m" + text + "\033[0m" : text;
  }
}
