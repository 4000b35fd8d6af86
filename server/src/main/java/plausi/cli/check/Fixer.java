package plausi.cli.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import plausi.index.ParsedFile;
import plausi.rules.Fix;
import plausi.rules.SafeFixes;
import plausi.syntax.Parser;
import plausi.text.DecodedSource;
import plausi.text.SourceFiles;
import plausi.text.TextEdit;
import plausi.workspace.notebook.NotebookFile;

/** Applies safe fixes in memory, and checks again until none is left. */
final class Fixer {
  /** Bounds the work should two fixes ever undo each other. */
  private static final int MOST_PASSES = 10;

  /** What is to be written, and through which of the file's paths. */
  record Change(Path path, DecodedSource before, DecodedSource after, int fixes) {}

  private final Map<Path, DecodedSource> unsaved;

  /** By {@link SourceFiles#identity}, since links may lead to one file from several projects. */
  private final Map<Object, Change> changes = new HashMap<>();

  Fixer(Map<Path, DecodedSource> unsaved) {
    this.unsaved = unsaved;
  }

  /** Gives the check of the fixed texts; {@code check} runs the job with some texts replaced. */
  Run fix(Job job, Function<Map<Path, DecodedSource>, Run> check) {
    Run run = check.apply(texts(job));
    for (int pass = 0; pass < MOST_PASSES && applyOnce(run); pass++) {
      run = check.apply(texts(job));
    }
    return run;
  }

  Map<Path, Change> changes() {
    Map<Path, Change> byPath = new TreeMap<>();
    changes.values().forEach(change -> byPath.put(change.path, change));
    return byPath;
  }

  private Map<Path, DecodedSource> texts(Job job) {
    Map<Path, DecodedSource> texts = new HashMap<>(unsaved);
    for (Path path : changes.isEmpty() ? List.<Path>of() : job.indexed()) {
      Change change = changes.get(SourceFiles.identity(path));
      if (change != null) {
        texts.put(path, change.after);
      }
    }
    return texts;
  }

  private boolean applyOnce(Run run) {
    Set<Object> changed = new HashSet<>();
    List<Path> paths = new ArrayList<>(run.findings().keySet());
    // A patch must name the file itself, and not a symbolic link to it.
    paths.sort(Comparator.comparing(Files::isSymbolicLink));
    for (Path path : paths) {
      List<Fix> fixes =
          NotebookFile.isNotebook(path) ? List.of() : SafeFixes.choose(run.fresh(path));
      if (fixes.isEmpty()) {
        continue;
      }
      ParsedFile file = run.project().program().file(path);
      String fixed = TextEdit.apply(file.text(), SafeFixes.edits(fixes));
      Object identity = SourceFiles.identity(path);
      if (!breaks(file, fixed) && changed.add(identity)) {
        DecodedSource source = file.source();
        DecodedSource after =
            new DecodedSource(
                fixed,
                source.charset(),
                source.byteOrderMark(),
                source.problem(),
                source.readable());
        changes.merge(
            identity,
            new Change(path, source, after, fixes.size()),
            (first, next) ->
                new Change(first.path, first.before, next.after, first.fixes + next.fixes));
      }
    }
    return !changed.isEmpty();
  }

  private static boolean breaks(ParsedFile file, String fixed) {
    return Parser.parse(fixed).problems().size() > file.tree().problems().size();
  }
}
