package plausi.cli.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.Terminal;
import plausi.text.DecodedSource;
import plausi.text.PlainText;
import plausi.text.SourceDecoder;
import plausi.workspace.notebook.NotebookFile;

/**
 * A file whose content came through standard input. It need not exist on disk.
 *
 * @param notebooks its JSON by its path, if it is a notebook
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record StandardInput(Path path, byte[] bytes, DecodedSource source, Map<Path, String> notebooks) {
  static StandardInput read(Terminal terminal, @Nullable String name) {
    Path path = terminal.resolve(name == null ? "stdin.py" : name);
    if (Files.isDirectory(path)) {
      throw new CannotRun("--stdin-filename must name a file, and " + name + " is a folder");
    }
    byte[] bytes;
    try {
      bytes = terminal.in().readAllBytes();
    } catch (IOException problem) {
      throw new CannotRun("cannot read standard input: " + PlainText.reason(problem), problem);
    }
    if (!NotebookFile.isNotebook(path)) {
      return new StandardInput(path, bytes, SourceDecoder.decode(bytes), Map.of());
    }
    try {
      String json = PlainText.decode(bytes);
      return new StandardInput(
          path,
          bytes,
          DecodedSource.of(NotebookFile.parse(json).text().text()),
          Map.of(path, json));
    } catch (IOException problem) {
      return new StandardInput(path, bytes, NotebookFile.unreadable(problem), Map.of(path, ""));
    }
  }
}
