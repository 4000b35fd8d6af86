package plausi.cli.check;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import plausi.cli.report.Entry;
import plausi.cli.report.Place;
import plausi.cli.report.Report;
import plausi.cli.terminal.Terminal;
import plausi.project.Program;
import plausi.project.modules.Modules;
import plausi.rules.Finding;
import plausi.rules.Fix;
import plausi.scope.ParsedFile;
import plausi.text.LineIndex;
import plausi.text.PlainText;
import plausi.text.Range;
import plausi.workspace.baseline.Fingerprint;
import plausi.workspace.notebook.NotebookFile;
import plausi.workspace.notebook.NotebookText;

/** Turns findings' offsets into the paths, cells, lines and columns that users see. */
final class ReportBuilder {
  private final Terminal terminal;
  private final Map<Path, String> unsavedNotebooks;
  private final Map<Path, Locator> locators = new HashMap<>();

  private interface Locator {
    Place locate(Range range);
  }

  /** {@code unsavedNotebooks} holds the JSON of any notebook that did not come from disk. */
  ReportBuilder(Terminal terminal, Map<Path, String> unsavedNotebooks) {
    this.terminal = terminal;
    this.unsavedNotebooks = unsavedNotebooks;
  }

  Report build(List<Run> runs, boolean withIdentity) {
    Map<String, List<Entry>> byPath = new TreeMap<>();
    Map<String, String> crashes = new TreeMap<>();
    for (Run run : runs) {
      locators.clear();
      for (Path path : run.findings().keySet()) {
        byPath.put(
            terminal.display(path),
            entries(run.project().program(), path, run.fresh(path), withIdentity));
      }
      for (Map.Entry<Path, Throwable> crash : run.crashes().entrySet()) {
        crashes.put(terminal.display(crash.getKey()), crash.getValue().toString());
      }
    }
    List<Entry> entries = new ArrayList<>();
    for (List<Entry> each : byPath.values()) {
      entries.addAll(each);
    }
    return new Report(List.copyOf(byPath.keySet()), entries, crashes);
  }

  private List<Entry> entries(
      Program program, Path path, List<Finding> findings, boolean withIdentity) {
    List<Fingerprint> prints =
        withIdentity && !findings.isEmpty()
            ? Fingerprint.of(program.file(path), findings)
            : List.of();
    List<Entry> entries = new ArrayList<>();
    for (Finding finding : findings) {
      List<Entry.Note> notes = new ArrayList<>();
      for (Finding.Related related : finding.related()) {
        // A stub inside the jar is no place that a reader could go to.
        if (!Modules.isBundled(related.location().file())) {
          notes.add(
              new Entry.Note(
                  locator(program, related.location().file()).locate(related.location().range()),
                  related.message()));
        }
      }
      boolean fixable = false;
      for (Fix fix : finding.fixes()) {
        fixable |= fix.safe() && !NotebookFile.isNotebook(path);
      }
      String identity = prints.isEmpty() ? "" : prints.get(entries.size()).text();
      entries.add(
          new Entry(
              locator(program, path).locate(finding.range()),
              finding.severity(),
              finding.code(),
              finding.message(),
              notes,
              fixable,
              identity));
    }
    return entries;
  }

  private Locator locator(Program program, Path path) {
    Locator locator = locators.get(path);
    if (locator == null) {
      ParsedFile file = program.file(path);
      String shown = terminal.display(path);
      LineIndex lines = file.lines();
      locator =
          NotebookFile.isNotebook(path)
              ? inNotebook(path, shown)
              : range -> place(shown, 0, file.text(), lines, range);
      locators.put(path, locator);
    }
    return locator;
  }

  private Locator inNotebook(Path path, String shown) {
    Locator wholeFile = range -> new Place(shown, 0, 1, 1, 1, 1, "");
    try {
      String json = unsavedNotebooks.get(path);
      NotebookFile notebook = NotebookFile.parse(json != null ? json : PlainText.read(path));
      NotebookText text = notebook.text();
      return text.cellCount() == 0
          ? wholeFile
          : range -> {
            int cell = text.cellAt(range.start());
            String source = text.source(cell);
            return place(
                shown,
                notebook.numberOf(cell),
                source,
                new LineIndex(source),
                new Range(text.offsetIn(cell, range.start()), text.offsetIn(cell, range.end())));
          };
    } catch (IOException unreadable) {
      // The file's one finding already names the cause.
      return wholeFile;
    }
  }

  private static Place place(String path, int cell, String text, LineIndex lines, Range range) {
    int line = lines.lineOf(range.start());
    return new Place(
        path,
        cell,
        line + 1,
        lines.columnOf(range.start()) + 1,
        lines.lineOf(range.end()) + 1,
        lines.columnOf(range.end()) + 1,
        text.substring(lines.lineStart(line), lines.lineEnd(line)));
  }
}
