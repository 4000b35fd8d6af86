package plausi.cli.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.SafeText;
import plausi.cli.terminal.Terminal;
import plausi.cli.terminal.UnifiedDiff;
import plausi.text.DecodedSource;
import plausi.text.PlainText;
import plausi.text.SourceDecoder;

/** Sends fixed texts to where they were asked for: their files, a diff or standard output. */
record FixOutput(Terminal terminal, Map<Path, Fixer.Change> changes) {
  String summary() {
    int fixes = changes.values().stream().mapToInt(Fixer.Change::fixes).sum();
    return fixes
        + (fixes == 1 ? " fix to " : " fixes to ")
        + SafeText.count(changes.size(), "file")
        + ".";
  }

  void printDiff() {
    changes.forEach(
        (path, change) ->
            UnifiedDiff.print(terminal, path, change.before(), change.after().text()));
  }

  void printFixed(StandardInput input) {
    Fixer.Change change = changes.get(input.path());
    terminal.out().writeBytes(change == null ? input.bytes() : encode(change.after()));
  }

  /** A file that cannot be saved does not stop the others. */
  void save() {
    List<String> failures = new ArrayList<>();
    changes.forEach(
        (path, change) -> {
          try {
            if (!SourceDecoder.read(path).text().equals(change.before().text())) {
              throw new IOException("it changed while it was being checked");
            }
            Files.write(path, encode(change.after()));
          } catch (IOException problem) {
            failures.add("cannot fix " + terminal.display(path) + ": " + PlainText.reason(problem));
          }
        });
    if (!failures.isEmpty()) {
      throw new CannotRun(failures);
    }
  }

  private static byte[] encode(DecodedSource source) {
    return ((source.byteOrderMark() ? "\uFEFF" : "") + source.text()).getBytes(source.charset());
  }
}
