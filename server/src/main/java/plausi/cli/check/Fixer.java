package plausi.cli.check;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import plausi.rules.Fix;
import plausi.rules.SafeFixes;
import plausi.scope.ParsedFile;
import plausi.syntax.Parser;
import plausi.text.DecodedSource;
import plausi.text.TextEdit;
import plausi.workspace.notebook.NotebookFile;

/**
 * Applies safe fixes in memory, and checks again until none is left.
 *
 * @param run the check of the fixed texts
 * @param changes by file
 */
record Fixer(Run run, Map<Path, Change> changes) {
  /** Bounds the work should two fixes ever undo each other. */
  private static final int MOST_PASSES = 10;

  record Change(DecodedSource before, DecodedSource after, int fixes) {}

  /** {@code check} runs the job with some files' texts replaced. */
  static Fixer fix(
      Map<Path, DecodedSource> unsaved, Function<Map<Path, DecodedSource>, Run> check) {
    Map<Path, DecodedSource> texts = new HashMap<>(unsaved);
    Map<Path, Change> changes = new TreeMap<>();
    Run run = check.apply(texts);
    for (int pass = 0; pass < MOST_PASSES && applyOnce(run, changes); pass++) {
      changes.forEach((path, change) -> texts.put(path, change.after));
      run = check.apply(texts);
    }
    return new Fixer(run, changes);
  }

  private static boolean applyOnce(Run run, Map<Path, Change> changes) {
    boolean changed = false;
    for (Path path : run.findings().keySet()) {
      List<Fix> fixes =
          NotebookFile.isNotebook(path) ? List.of() : SafeFixes.choose(run.fresh(path));
      if (fixes.isEmpty()) {
        continue;
      }
      ParsedFile file = run.project().program().file(path);
      String fixed = TextEdit.apply(file.text(), SafeFixes.edits(fixes));
      if (!breaks(file, fixed)) {
        DecodedSource source = file.source();
        DecodedSource after =
            new DecodedSource(
                fixed,
                source.charset(),
                source.byteOrderMark(),
                source.problem(),
                source.readable());
        changes.merge(
            path,
            new Change(source, after, fixes.size()),
            (first, next) -> new Change(first.before, next.after, first.fixes + next.fixes));
        changed = true;
      }
    }
    return changed;
  }

  private static boolean breaks(ParsedFile file, String fixed) {
    return Parser.parse(fixed).problems().size() > file.tree().problems().size();
  }
}
