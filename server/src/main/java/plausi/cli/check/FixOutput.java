package plausi.cli.check;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.SafeText;
import plausi.cli.terminal.Terminal;
import plausi.cli.terminal.UnifiedDiff;
import plausi.docstring.Placeholders;
import plausi.text.PlainText;
import plausi.text.SourceEncoder;
import plausi.text.SourceFiles;

/** Sends fixed texts to where they were asked for: their files, a diff or standard output. */
record FixOutput(Terminal terminal, Map<Path, Fixer.Change> changes) {
  String summary() {
    int fixes = changes.values().stream().mapToInt(Fixer.Change::fixes).sum();
    return fixes
        + (fixes == 1 ? " fix to " : " fixes to ")
        + SafeText.count(changes.size(), "file")
        + ".";
  }

  /** How many more placeholders the fixed texts have. Their findings are hints, and so unseen. */
  long placeholders() {
    return changes.values().stream()
        .mapToLong(
            each ->
                Placeholders.count(each.after().text()) - Placeholders.count(each.before().text()))
        .sum();
  }

  void printDiff() {
    changes.forEach(
        (path, change) ->
            UnifiedDiff.print(terminal, path, change.before(), change.after().text()));
  }

  void printFixed(StandardInput input) {
    Fixer.Change change = changes.get(input.path());
    try {
      terminal
          .out()
          .writeBytes(
              change == null
                  ? input.bytes()
                  : SourceEncoder.encode(change.before(), change.after().text()));
    } catch (IOException problem) {
      // An editor that pipes its buffer through must get it back.
      terminal.out().writeBytes(input.bytes());
      throw new CannotRun("cannot fix standard input: " + PlainText.reason(problem), problem);
    }
  }

  /** A file that cannot be saved does not stop the others. */
  void save() {
    List<String> failures = new ArrayList<>();
    changes.forEach(
        (path, change) -> {
          try {
            SourceFiles.rewrite(path, change.before(), change.after().text());
          } catch (IOException problem) {
            failures.add("cannot fix " + terminal.display(path) + ": " + PlainText.reason(problem));
          }
        });
    if (!failures.isEmpty()) {
      throw new CannotRun(failures);
    }
  }
}
