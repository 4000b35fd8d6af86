package plausi.workspace;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import plausi.checker.Checker;
import plausi.config.Settings;
import plausi.config.SettingsProblem;
import plausi.index.ParsedFile;
import plausi.project.ModuleFinder;
import plausi.project.Program;
import plausi.project.modules.Modules;
import plausi.project.modules.ProjectFiles;
import plausi.rules.Finding;
import plausi.rules.Tally;
import plausi.text.DecodedSource;
import plausi.text.PlainText;
import plausi.text.SourceDecoder;
import plausi.workspace.baseline.Baseline;
import plausi.workspace.notebook.NotebookFile;
import plausi.workspace.notebook.NotebookFindings;
import plausi.workspace.suppression.Suppressions;

/**
 * One root folder with its settings and program: what the command line and the server both check.
 * It starts empty, and its owner puts files into the program. New settings need a new project.
 */
public final class Project {
  private final ProjectSettings configuration;
  private final Program program;
  private final Tally tally = new Tally();
  private volatile Baseline baseline;
  private volatile ModuleFinder finder;

  public Project(ProjectSettings configuration, boolean incremental) {
    this.configuration = configuration;
    finder = newFinder(configuration, Set.of(), incremental);
    program = new Program(configuration.settings().analysis(), finder, incremental);
    baseline = Baseline.read(configuration.baselineFile(), configuration.home());
  }

  /** Reads a source file, or a notebook's code. Never throws. */
  public static DecodedSource read(Path file) {
    if (!NotebookFile.isNotebook(file)) {
      return SourceDecoder.read(file);
    }
    try {
      return DecodedSource.of(NotebookFile.parse(PlainText.read(file)).text().text());
    } catch (IOException problem) {
      return NotebookFile.unreadable(problem);
    }
  }

  public Path root() {
    return configuration.root();
  }

  public ProjectSettings configuration() {
    return configuration;
  }

  public Settings settings() {
    return configuration.settings();
  }

  public Program program() {
    return program;
  }

  public Tally tally() {
    return tally;
  }

  public Baseline baseline() {
    return baseline;
  }

  /** What is wrong with the settings and the baseline. */
  public List<SettingsProblem> problems() {
    List<SettingsProblem> problems = new ArrayList<>(configuration.problems());
    problems.addAll(baseline.problems());
    return problems;
  }

  /**
   * The files to index, as they are on disk now. {@link Settings#isIncluded} says which to report
   * on.
   */
  public List<Path> files() {
    return discovery().discover(List.of(root())).files();
  }

  public ProjectFiles discovery() {
    return new ProjectFiles(root(), settings()::isExcluded);
  }

  /** Makes imports see files that appeared or vanished. Needs the program alone. */
  public void refreshModules(Set<Path> unsavedFiles) {
    finder = newFinder(configuration, unsavedFiles, program.isIncremental());
    program.setModules(finder);
  }

  /** Whether the disk has changed under any import. Any thread may ask at any time. */
  boolean hasStaleImports() {
    return Modules.isStale(finder, root(), settings().analysis());
  }

  private static ModuleFinder newFinder(ProjectSettings of, Set<Path> unsaved, boolean watched) {
    return Modules.finder(of.root(), of.top(), of.settings().analysis(), unsaved, watched);
  }

  public void reloadBaseline() {
    baseline = Baseline.read(configuration.baselineFile(), configuration.home());
  }

  /** Has accepted findings reported again. */
  public void forgetBaseline() {
    baseline = Baseline.empty(configuration.home());
  }

  /** What to show for a file, in order: the findings that no comment or baseline hides. */
  public List<Finding> findings(Path path) {
    return baseline.filter(program.file(path), findingsBeforeBaseline(path));
  }

  public List<Finding> findingsBeforeBaseline(Path path) {
    ParsedFile file = program.file(path);
    List<Finding> findings = Checker.check(program, settings(), path, tally);
    if (NotebookFile.isNotebook(path)) {
      findings = NotebookFindings.filter(file, findings);
    }
    return Suppressions.apply(file, findings, settings().rulesFor(path));
  }
}
