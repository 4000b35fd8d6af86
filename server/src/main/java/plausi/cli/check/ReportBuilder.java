package plausi.cli.check;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import plausi.cli.report.Entry;
import plausi.cli.report.Format;
import plausi.cli.report.LineHashes;
import plausi.cli.report.Place;
import plausi.cli.report.Report;
import plausi.cli.terminal.Repository;
import plausi.cli.terminal.Terminal;
import plausi.index.ParsedFile;
import plausi.project.Program;
import plausi.project.modules.Modules;
import plausi.rules.Finding;
import plausi.rules.Fix;
import plausi.text.LineIndex;
import plausi.text.PlainText;
import plausi.text.Range;
import plausi.text.SourceEncoder;
import plausi.workspace.baseline.Fingerprint;
import plausi.workspace.notebook.NotebookFile;
import plausi.workspace.notebook.NotebookText;

/** Turns findings' offsets into the paths, cells, lines and columns that users see. */
final class ReportBuilder {
  private final Terminal terminal;
  private final Map<Path, String> unsavedNotebooks;
  private final Map<Path, Locator> locators = new HashMap<>();
  private final UnaryOperator<Path> original;
  private Path base;

  private interface Locator {
    Place locate(Range range);
  }

  /** {@code unsavedNotebooks} holds the JSON of any notebook that did not come from disk. */
  ReportBuilder(Terminal terminal, Map<Path, String> unsavedNotebooks) {
    this(terminal, unsavedNotebooks, path -> path);
  }

  /** {@code original} gives the path to show for a file that was checked in a copy. */
  ReportBuilder(
      Terminal terminal, Map<Path, String> unsavedNotebooks, UnaryOperator<Path> original) {
    this.original = original;
    this.terminal = terminal;
    this.unsavedNotebooks = unsavedNotebooks;
    this.base = terminal.workingFolder();
  }

  /** Paths are from the working folder, as the formats for people have them. */
  Report build(List<Run> runs, boolean withIdentity) {
    return build(runs, Format.CONCISE, withIdentity);
  }

  Report build(List<Run> runs, Format format) {
    return build(runs, format, format.needsIdentity());
  }

  private Report build(List<Run> runs, Format format, boolean withIdentity) {
    Map<String, List<Entry>> byPath = new TreeMap<>();
    Map<String, String> crashes = new TreeMap<>();
    for (Run run : runs) {
      locators.clear();
      base =
          format.isForCodeHost()
              ? Repository.rootFor(terminal, original.apply(run.project().root()))
              : terminal.workingFolder();
      for (Path path : run.findings().keySet()) {
        byPath.put(
            terminal.display(original.apply(path)),
            entries(run.project().program(), path, run.fresh(path), format, withIdentity));
      }
      for (Map.Entry<Path, Throwable> crash : run.crashes().entrySet()) {
        crashes.put(terminal.display(original.apply(crash.getKey())), crash.getValue().toString());
      }
    }
    List<Entry> entries = new ArrayList<>();
    for (List<Entry> each : byPath.values()) {
      entries.addAll(each);
    }
    return new Report(List.copyOf(byPath.keySet()), entries, crashes);
  }

  private List<Entry> entries(
      Program program, Path path, List<Finding> findings, Format format, boolean withIdentity) {
    List<Fingerprint> prints =
        withIdentity && !findings.isEmpty()
            ? Fingerprint.of(program.file(path), findings)
            : List.of();
    List<String> hashes =
        format == Format.SARIF && !findings.isEmpty() ? lineHashes(program.file(path)) : List.of();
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
      Place place = locator(program, path).locate(finding.range());
      Entry.Identity identity =
          prints.isEmpty()
              ? Entry.Identity.NONE
              : new Entry.Identity(
                  prints.get(entries.size()).text(),
                  place.line() <= hashes.size() ? hashes.get(place.line() - 1) : "");
      Entry.Missing module =
          format == Format.FULL && finding.code().equals(MissingModules.CODE)
              ? MissingModules.at(
                  program.modules(),
                  program.file(path),
                  finding.range(),
                  terminal.display(ProjectRoots.parent(original.apply(path))))
              : null;
      entries.add(
          new Entry(
              place,
              finding.severity(),
              finding.code(),
              finding.message(),
              notes,
              fixable,
              identity,
              module));
    }
    return entries;
  }

  /** None for a notebook, whose findings are all on its first line and would count as one. */
  private static List<String> lineHashes(ParsedFile file) {
    try {
      // GitHub reads every file as UTF-8, and keeps its byte order mark.
      return NotebookFile.isNotebook(file.path())
          ? List.of()
          : LineHashes.of(
              new String(SourceEncoder.encode(file.source(), file.text()), StandardCharsets.UTF_8));
    } catch (IOException undecodable) {
      return List.of();
    }
  }

  private Locator locator(Program program, Path path) {
    Locator locator = locators.get(path);
    if (locator == null) {
      ParsedFile file = program.file(path);
      String shown = Terminal.display(original.apply(path), base);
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
