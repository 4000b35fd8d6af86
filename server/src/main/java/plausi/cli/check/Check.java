package plausi.cli.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.cli.report.Entry;
import plausi.cli.report.Format;
import plausi.cli.report.Report;
import plausi.cli.report.Statistics;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.ProgressBar;
import plausi.cli.terminal.SafeText;
import plausi.cli.terminal.Terminal;
import plausi.config.Severity;
import plausi.text.DecodedSource;
import plausi.workspace.Project;
import plausi.workspace.ProjectSettings;

/**
 * One round of {@code plausi check}: runs the jobs, does what the options ask, and gives the exit
 * code.
 */
record Check(Terminal terminal, CheckOptions options, @Nullable StandardInput input) {
  int run(List<Job> jobs) {
    Planner.requireSound(terminal, jobs);
    try (Since since = options.compares() ? new Since(terminal, options) : null) {
      return run(jobs, since);
    }
  }

  private int run(List<Job> jobs, @Nullable Since since) {
    Map<Path, DecodedSource> unsaved =
        input == null ? Map.of() : Map.of(input.path(), input.source());
    List<Run> runs = new ArrayList<>();
    Fixer fixer = new Fixer(unsaved);
    try (ProgressBar progress = new ProgressBar(terminal, System::nanoTime)) {
      Parallel parallel = new Parallel(options.threads, progress);
      if (since != null) {
        runs.addAll(since.run(jobs, this::open, parallel));
      } else {
        for (Job job : jobs) {
          if (options.fix || options.diff) {
            runs.add(fixer.fix(job, texts -> Run.of(open(job), job, texts, parallel)));
          } else {
            runs.add(Run.of(open(job), job, unsaved, parallel));
          }
        }
      }
    }
    int exitCode = conclude(runs, fixer.changes(), since);
    RunLog log = new RunLog(terminal, runs);
    log.inspectionFailures();
    if (options.verbose) {
      log.coverage();
    }
    return log.crashes(options.verbose) ? CannotRun.EXIT_CODE : exitCode;
  }

  private Project open(Job job) {
    ProjectSettings configuration = job.configuration();
    Project project =
        new Project(configuration.with(configuration.settings().withHints(options.hints)), false);
    Path named = configuration.settings().baseline();
    if (options.noBaseline && !options.writeBaseline) {
      project.forgetBaseline();
    } else if (!project.problems().isEmpty()) {
      throw new CannotRun(Planner.describe(terminal, project.problems()));
    } else if (named != null && !options.writeBaseline && !Files.exists(named)) {
      throw new CannotRun(
          "the baseline " + terminal.display(named) + " does not exist; --write-baseline makes it");
    }
    if (input != null) {
      project.refreshModules(Set.of(input.path()));
    }
    return project;
  }

  private int conclude(List<Run> runs, Map<Path, Fixer.Change> changes, @Nullable Since since) {
    FixOutput fixes = new FixOutput(terminal, changes);
    if (options.diff) {
      fixes.printDiff();
      say(changes.isEmpty() ? "Nothing to fix." : "Would apply " + fixes.summary());
      return changes.isEmpty() ? 0 : 1;
    }
    if (options.writeBaseline) {
      runs.forEach(run -> say(new BaselineWriter(terminal).write(run)));
      if (!options.format.isForPeople()) {
        options.format.print(new Report(List.of(), List.of(), Map.of()), terminal.out(), false);
      }
      return 0;
    }
    Report report =
        new ReportBuilder(
                terminal,
                input == null ? Map.of() : input.notebooks(),
                since == null ? path -> path : since::inWorkingTree)
            .build(runs, options.format);
    boolean pipesCode = options.fix && input != null;
    print(report, pipesCode);
    if (options.fix && input != null) {
      fixes.printFixed(input);
    } else if (!changes.isEmpty()) {
      fixes.save();
      say("Applied " + fixes.summary());
      long placeholders = fixes.placeholders();
      if (placeholders > 0) {
        say(
            "That leaves "
                + SafeText.count(placeholders, "placeholder")
                + " to fill in; 'plausi check --select doc-placeholder' shows where.");
      }
    }
    summarize(report, runs, since);
    return report.count(Severity.ERROR) + report.count(Severity.WARNING) > 0 ? 1 : 0;
  }

  /** When standard output carries the fixed code, findings go to standard error. */
  private void print(Report report, boolean toError) {
    boolean color =
        options.color == CheckOptions.Color.AUTO
            ? !toError && terminal.wantsColor()
            : options.color == CheckOptions.Color.ALWAYS;
    if (options.statistics) {
      Statistics.print(
          report, toError ? terminal.err() : terminal.out(), options.format == Format.JSON);
    } else {
      options.format.print(report, toError ? terminal.err() : terminal.out(), color);
    }
  }

  private void summarize(Report report, List<Run> runs, @Nullable Since since) {
    if (report.files().isEmpty() && report.crashes().isEmpty()) {
      if (!options.forceExclude) {
        terminal.note("plausi: warning: found no Python files to check");
      }
    } else if (options.format.isForPeople() || options.verbose) {
      int fixable = 0;
      for (Entry entry : report.entries()) {
        fixable += entry.fixable() ? 1 : 0;
      }
      boolean full = options.format == Format.FULL && !options.statistics;
      if (full) {
        MissingModules.advice(report, runs).forEach(this::say);
      }
      say(
          (full ? report.summaryByKind() : report.summary())
              + (since == null ? "" : since.summary(report))
              + (fixable == 0 || options.fix || since != null
                  ? ""
                  : " --fix repairs " + SafeText.count(fixable, "finding") + "."));
    }
  }

  private void say(String message) {
    if (!options.quiet) {
      terminal.note(message);
    }
  }
}
