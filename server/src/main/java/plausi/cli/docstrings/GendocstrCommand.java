package plausi.cli.docstrings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.SafeText;
import plausi.cli.terminal.Terminal;
import plausi.config.DocstringStyle;
import plausi.docstring.Author;
import plausi.docstring.Definition;
import plausi.docstring.Knowledge;
import plausi.docstring.Wording;
import plausi.index.ParsedFile;
import plausi.project.Program;
import plausi.text.PlainText;
import plausi.text.SourceDecoder;
import plausi.text.SourceEncoder;
import plausi.text.SourceFiles;
import plausi.workspace.notebook.NotebookFile;

/** {@code plausi gendocstr}: stands in for pystrict3's gendocstr.py, and reads one file only. */
@Command(
    name = "gendocstr",
    sortOptions = false,
    description = "Write numpy docstring stubs for one file, as pystrict3's gendocstr.py does.")
public final class GendocstrCommand implements Callable<Integer> {
  private static final Author.Manner MANNER =
      new Author.Manner(DocstringStyle.NUMPY, false, Wording.GENDOCSTR);

  private final Terminal terminal;

  @Parameters(
      paramLabel = "FILE",
      description = "The Python file; the result goes to NAME-new.py beside it.")
  String typed = "";

  @Option(
      names = {"-v", "--verbose"},
      description = "Name each function as it is read.")
  boolean verbose;

  @Option(names = "--in-place", description = "Replace the file itself.")
  boolean inPlace;

  public GendocstrCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Path path = terminal.resolve(typed);
    if (!Files.isRegularFile(path) || NotebookFile.isNotebook(path)) {
      throw new CannotRun(
          typed
              + (Files.exists(path)
                  ? ": not a Python file; 'plausi docstrings' takes folders"
                  : ": no such file"));
    }
    ParsedFile file = Program.prepare(path, SourceDecoder.read(path));
    Rewrite rewrite;
    try {
      rewrite = Rewrite.of(file, MANNER, Knowledge.NONE);
    } catch (IOException problem) {
      terminal.note("plausi: left " + typed + " alone: " + PlainText.reason(problem));
      return 1;
    }
    for (Definition definition : verbose ? Definition.allIn(file.tree()) : List.<Definition>of()) {
      if (!definition.isClass()) {
        terminal.note("Reading " + definition.label());
      }
    }
    Path target = inPlace ? path : sibling(path);
    try {
      if (!inPlace) {
        writeLike(path, target, SourceEncoder.encode(file.source(), rewrite.text()));
      } else if (!rewrite.changes().edits().isEmpty()) {
        SourceFiles.rewrite(path, file.source(), rewrite.text());
      }
    } catch (IOException problem) {
      throw new CannotRun(
          "cannot write " + terminal.display(target) + ": " + PlainText.reason(problem), problem);
    }
    terminal.note(
        "Added "
            + SafeText.count(rewrite.changes().added(), "docstring")
            + " and updated "
            + rewrite.changes().updated()
            + " in "
            + terminal.display(target)
            + ".");
    return 0;
  }

  private static Path sibling(Path path) {
    String name = String.valueOf(path.getFileName());
    int dot = name.lastIndexOf('.');
    return path.resolveSibling(
        dot > 0 ? name.substring(0, dot) + "-new" + name.substring(dot) : name + "-new.py");
  }

  /** Writes a file with the permissions of its earlier version, or else the model's. */
  private static void writeLike(Path model, Path file, byte[] bytes) throws IOException {
    if (Files.exists(file) && Files.isSameFile(model, file)) {
      throw new IOException("it is a link to the original");
    }
    SourceFiles.write(file, bytes, model);
  }
}
