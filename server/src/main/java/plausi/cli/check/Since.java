package plausi.cli.check;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import plausi.cli.changes.CheckedFile;
import plausi.cli.changes.Comparison;
import plausi.cli.git.GitRepository;
import plausi.cli.git.TrackedFile;
import plausi.cli.git.TreeCopy;
import plausi.cli.report.Report;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.Terminal;
import plausi.rules.Finding;
import plausi.workspace.Project;
import plausi.workspace.ProjectSettings;

/**
 * {@code plausi check --since} and {@code --staged}: checks two states of a repository, and keeps
 * the findings that only the later one has.
 */
final class Since implements AutoCloseable {
  private static final int SHORT_ID = 7;

  private final Terminal terminal;
  private final CheckOptions options;
  private final List<Path> paths;
  private final Path top;
  private final String baseName;
  private final TreeCopy before;

  /** Null when the working tree is what is checked. */
  private final @Nullable TreeCopy staged;

  private int fixed;

  Since(Terminal terminal, CheckOptions options) {
    this.terminal = terminal;
    this.options = options;
    paths = Planner.existing(terminal, options.paths.isEmpty() ? List.of(".") : options.paths);
    GitRepository repository = GitRepository.around(terminal, paths);
    top = repository.top();
    String base = options.since == null ? repository.head() : repository.mergeBase(options.since);
    baseName =
        base == null
            ? "the empty repository"
            : (options.since == null ? "HEAD" : options.since)
                + " ("
                + base.substring(0, SHORT_ID)
                + ")";
    List<TrackedFile> index = repository.index(options.staged);
    Set<String> absent = new HashSet<>();
    for (TrackedFile file : index) {
      if (file.sparse() && !new File(top.toFile(), file.path()).exists()) {
        absent.add(file.path());
      }
    }
    List<String> ignored = repository.ignored();
    before =
        TreeCopy.of(
            repository,
            base == null ? List.of() : without(repository.filesOf(base), absent),
            ignored);
    try {
      staged = options.staged ? TreeCopy.of(repository, without(index, absent), ignored) : null;
    } catch (CannotRun problem) {
      before.close();
      throw problem;
    }
  }

  /** What a sparse checkout leaves out was not deleted. */
  private static List<TrackedFile> without(List<TrackedFile> files, Set<String> absent) {
    return files.stream().filter(file -> !absent.contains(file.path())).toList();
  }

  /** Runs that hold only what is new. {@code open} makes the project of a job that is reported. */
  List<Run> run(List<Job> jobs, Function<Job, Project> open, Parallel parallel) {
    List<Run> old = new ArrayList<>();
    for (Job job : new CopiedJobs(before).of(jobs, file -> true)) {
      ProjectSettings configuration = job.configuration();
      Project project =
          new Project(configuration.with(configuration.settings().withHints(options.hints)), false);
      old.add(Run.of(project, job, Map.of(), parallel));
    }
    List<Run> runs = new ArrayList<>();
    for (Job job : staged == null ? jobs : new CopiedJobs(staged).of(jobs, this::isNamed)) {
      runs.add(Run.of(open.apply(job), job, Map.of(), parallel));
    }
    Path after = staged == null ? top : staged.top();
    Path shownFrom = options.format.isForCodeHost() ? top : terminal.workingFolder();
    Comparison comparison =
        new Comparison(
            files(old, before.top()),
            files(runs, after),
            path -> Terminal.display(top.resolve(path), shownFrom),
            !options.format.isForPeople());
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      // Without a file's old findings, all of today's would look new.
      old.get(i)
          .crashes()
          .forEach(
              (path, crash) ->
                  run.crashes().put(after.resolve(before.top().relativize(path)), crash));
      run.findings().keySet().removeAll(run.crashes().keySet());
      run.crashes()
          .putAll(
              parallel.forEach(
                  "Comparing",
                  List.copyOf(run.findings().keySet()),
                  path -> run.findings().put(path, comparison.added(after.relativize(path)))));
      // The comparison has applied it to all findings, and it must not accept as many again.
      run.project().forgetBaseline();
    }
    fixed = comparison.fixed(path -> isNamed(top.resolve(path)));
    return runs;
  }

  private boolean isNamed(Path file) {
    return paths.stream().anyMatch(file::startsWith);
  }

  private static Map<Path, CheckedFile> files(List<Run> runs, Path top) {
    Map<Path, CheckedFile> files = new TreeMap<>();
    for (Run run : runs) {
      for (Path path : run.project().program().projectFiles()) {
        List<Finding> findings = run.findings().get(path);
        if (findings != null || !files.containsKey(top.relativize(path))) {
          files.put(top.relativize(path), new CheckedFile(run.project(), path, findings));
        }
      }
    }
    return files;
  }

  /** Where users know a file that was checked. */
  Path inWorkingTree(Path path) {
    return staged == null ? path : staged.inWorkingTree(path);
  }

  /** The sentence that follows the usual summary. */
  String summary(Report report) {
    return " Since " + baseName + ": " + report.entries().size() + " new, " + fixed + " fixed.";
  }

  @Override
  public void close() {
    before.close();
    if (staged != null) {
      staged.close();
    }
  }
}
