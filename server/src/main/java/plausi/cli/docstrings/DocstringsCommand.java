package plausi.cli.docstrings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import plausi.cli.check.Job;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.SafeText;
import plausi.cli.terminal.Terminal;
import plausi.cli.terminal.UnifiedDiff;
import plausi.config.DocstringStyle;
import plausi.config.Keywords;
import plausi.docstring.Author;
import plausi.docstring.Wording;
import plausi.ide.docstrings.DocstringActions;
import plausi.ide.docstrings.FileDocstrings;
import plausi.index.ParsedFile;
import plausi.text.PlainText;
import plausi.text.SourceFiles;
import plausi.workspace.Project;
import plausi.workspace.notebook.NotebookFile;

/** {@code plausi docstrings}: adds stubs and brings existing docstrings in line with the code. */
@Command(
    name = "docstrings",
    sortOptions = false,
    description = "Add and update docstrings, without losing any that is written.",
    footer = {
      "",
      "Exits with 0 when done, 1 when a file had to be left alone, and 2 when it could not run."
    })
public final class DocstringsCommand implements Callable<Integer> {
  private final Terminal terminal;
  private int added;
  private int updated;
  private int changedFiles;
  private int skipped;

  @Parameters(paramLabel = "PATH", description = "Files or folders; by default the working folder.")
  List<String> paths = new ArrayList<>();

  @Option(
      names = "--style",
      paramLabel = "numpy|google|rest",
      description =
          "The style of new docstrings; by default the configured one, else the project's commonest, else numpy.")
  @Nullable String style;

  @Option(names = "--write", description = "Change the files, instead of printing a diff.")
  boolean write;

  public DocstringsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    DocstringStyle chosen = chosenStyle();
    int files = 0;
    Set<Object> seen = new HashSet<>();
    for (Job job : Job.plan(terminal, paths.isEmpty() ? List.of(".") : paths)) {
      Project project = Projects.open(job);
      DocstringActions actions =
          new DocstringActions(project.program(), project.settings(), job.indexed());
      Author.Manner manner =
          new Author.Manner(
              chosen != null ? chosen : actions.style(),
              project.settings().omitAnnotatedTypes(),
              Wording.STANDARD);
      List<Path> checked = new ArrayList<>(job.checked());
      // A patch must name the file itself, and not a symbolic link to it.
      checked.sort(Comparator.comparing(Files::isSymbolicLink));
      for (Path path : checked) {
        if (isWanted(path) && seen.add(SourceFiles.identity(path))) {
          files++;
          document(project.program().file(path), manner, actions);
        }
      }
    }
    terminal.note(
        files == 0 && skipped == 0 ? "plausi: warning: found no Python files" : summary());
    return skipped == 0 ? 0 : 1;
  }

  private @Nullable DocstringStyle chosenStyle() {
    if (style == null) {
      return null;
    }
    for (DocstringStyle each : DocstringStyle.values()) {
      if (Keywords.of(each).equalsIgnoreCase(style)) {
        return each;
      }
    }
    throw new CannotRun("--style takes numpy, google or rest, not '" + style + "'");
  }

  /** Stub files seldom have docstrings, so a folder's are passed over. */
  private boolean isWanted(Path path) {
    boolean notebook = NotebookFile.isNotebook(path);
    if (!notebook && !path.toString().endsWith(".pyi")) {
      return true;
    }
    boolean named = paths.stream().map(terminal::resolve).anyMatch(path::equals);
    if (named && notebook) {
      skip(path, "notebooks are not rewritten; use the editor's docstring actions");
    }
    return named && !notebook;
  }

  private void document(ParsedFile file, Author.Manner manner, DocstringActions actions) {
    try {
      Rewrite rewrite = Rewrite.of(file, manner, actions.knowledge(file));
      FileDocstrings changes = rewrite.changes();
      if (!changes.edits().isEmpty()) {
        if (write) {
          SourceFiles.rewrite(file.path(), file.source(), rewrite.text());
        } else {
          UnifiedDiff.print(terminal, file.path(), file.source(), rewrite.text());
        }
        added += changes.added();
        updated += changes.updated();
        changedFiles++;
      }
      for (FileDocstrings.Kept kept : changes.kept()) {
        terminal.note(
            terminal.display(file.path())
                + ": kept the description of '"
                + kept.name()
                + "', which is not a parameter of "
                + kept.owner());
      }
    } catch (IOException problem) {
      skip(file.path(), PlainText.reason(problem));
    }
  }

  private void skip(Path path, String reason) {
    skipped++;
    terminal.note("plausi: left " + terminal.display(path) + " alone: " + reason);
  }

  private String summary() {
    if (changedFiles == 0) {
      return "No docstring was added or updated.";
    }
    return (write ? "Added " : "Would add ")
        + SafeText.count(added, "docstring")
        + (write ? " and updated " : " and update ")
        + updated
        + " in "
        + SafeText.count(changedFiles, "file")
        + (write ? "." : "; --write makes these changes.");
  }
}
