package plausi.cli.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import plausi.checker.Rules;
import plausi.cli.report.Entry;
import plausi.cli.report.Report;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.ProgressBar;
import plausi.cli.terminal.Terminal;
import plausi.config.AnalysisSettings.Imports;
import plausi.config.Settings;
import plausi.config.SettingsLayer;
import plausi.config.SettingsReader;
import plausi.config.Severity;
import plausi.rules.Tally;
import plausi.workspace.Project;

/**
 * Takes pystrict3's arguments and answers in its format, so that scripts that call it keep working.
 */
@Command(
    name = "pystrict3",
    sortOptions = false,
    description = "Stand in for pystrict3: the strict profile, with its options and output.")
public final class Pystrict3Command implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(arity = "1..*", paramLabel = "FILES", description = "The Python files to check.")
  private List<String> files = new ArrayList<>();

  @Option(names = "--import-builtin", description = "Check uses of the standard library too.")
  private boolean importBuiltin;

  @Option(
      names = "--import-any",
      description =
          "Check uses of every module, importing those that cannot be read. This runs their code.")
  private boolean importAny;

  @Option(names = "--allow-redefining", description = "Make reassigning a name a warning.")
  private boolean allowRedefining;

  @Option(
      names = {"-v", "--verbose"},
      description = "Tell how much was verified, and how much was unknown.")
  private boolean verbose;

  public Pystrict3Command(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    List<Path> paths = Planner.existing(terminal, files);
    Map<String, String> asTyped = new HashMap<>();
    for (int i = 0; i < paths.size(); i++) {
      asTyped.putIfAbsent(terminal.display(paths.get(i)), files.get(i));
    }
    List<Job> jobs = new Planner(terminal, flags(), null, false).plan(paths);
    Planner.requireSound(terminal, jobs);
    List<Run> runs = new ArrayList<>();
    try (ProgressBar progress = new ProgressBar(terminal, System::nanoTime)) {
      for (Job job : jobs) {
        runs.add(run(job, new Parallel(Runtime.getRuntime().availableProcessors(), progress)));
      }
    }
    Report report = new ReportBuilder(terminal, Map.of()).build(runs, false);
    for (Entry entry : report.entries()) {
      if (entry.severity() != Severity.HINT) {
        String path = asTyped.getOrDefault(entry.place().path(), entry.place().path());
        String cell = entry.place().cell() > 0 ? "cell " + entry.place().cell() + ": " : "";
        terminal.note(
            path
                + ":"
                + entry.place().line()
                + ": "
                + entry.severity()
                + ": "
                + cell
                + entry.message()
                + " ["
                + entry.code()
                + "]");
      }
    }
    RunLog log = new RunLog(terminal, runs);
    log.inspectionFailures();
    if (verbose) {
      log.coverage();
    }
    if (log.crashes(verbose)) {
      return CannotRun.EXIT_CODE;
    }
    if (report.count(Severity.ERROR) > 0) {
      return 1;
    }
    terminal.out().println("Summary:");
    terminal
        .out()
        .println(
            "  - checked "
                + log.total(tally -> tally.decided(Tally.Use.CALL))
                + " function calls.");
    terminal
        .out()
        .println("  - checked " + log.total(tally -> tally.variables.sum()) + " variables.");
    terminal
        .out()
        .println("  - checked " + log.total(tally -> tally.docstrings.sum()) + " docstrings.");
    terminal.out().println("pystrict3: OK");
    return 0;
  }

  private SettingsLayer flags() {
    Map<String, String> severity = new HashMap<>(Map.of("format-surplus", "error"));
    if (allowRedefining) {
      severity.putAll(
          Map.of("reassigned", "warning", "shadowed-import", "warning", "no-redef", "warning"));
    }
    return SettingsReader.read(
        SettingsFlags.ORIGIN,
        Map.of("profile", "strict", "severity", severity),
        terminal.workingFolder(),
        Rules.codes());
  }

  /**
   * Files that were not given still count as context, since what they set can only spare an error.
   */
  private Run run(Job job, Parallel parallel) {
    Imports imports =
        importAny ? Imports.INSPECTED : importBuiltin ? Imports.STANDARD_LIBRARY : Imports.PROJECT;
    Settings settings = job.configuration().settings().withHints(false).withImports(imports);
    Project project = new Project(job.configuration().with(settings), false);
    if (!project.problems().isEmpty()) {
      throw new CannotRun(Planner.describe(terminal, project.problems()));
    }
    if (!importAny) {
      project
          .program()
          .setModules(new GivenFilesFinder(project.program().modules(), Set.copyOf(job.checked())));
    }
    return Run.of(project, job, Map.of(), parallel);
  }
}
