package plausi.cli.check;

import com.google.common.primitives.Ints;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import plausi.checker.Checker;
import plausi.checker.Explanations;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.ProgressBar;
import plausi.cli.terminal.SafeText;
import plausi.cli.terminal.Terminal;
import plausi.config.Keywords;
import plausi.index.ParsedFile;
import plausi.rules.Finding;
import plausi.rules.Tally;
import plausi.text.LineIndex;
import plausi.workspace.Project;

/**
 * {@code plausi check --why FILE:LINE}: what was verified on one line, and what made the rest
 * unknown or excused.
 *
 * @param line counted from 1
 */
record Why(String file, int line) {
  static Why parse(String place) {
    int colon = place.lastIndexOf(':');
    Integer line = colon <= 0 ? null : Ints.tryParse(place.substring(colon + 1));
    if (line == null || line < 1) {
      throw new CannotRun("--why needs FILE:LINE, such as shop.py:12, and not '" + place + "'");
    }
    return new Why(place.substring(0, colon), line);
  }

  int run(Terminal terminal, CheckOptions options, List<Job> jobs) {
    Planner.requireSound(terminal, jobs);
    Path path = Planner.existing(terminal, List.of(file)).get(0);
    if (jobs.size() != 1 || Files.isDirectory(path) || jobs.get(0).checked().size() != 1) {
      throw new CannotRun("--why needs a Python file that is checked, and " + file + " is none");
    }
    Job job = jobs.get(0);
    Project project =
        new Project(
            job.configuration().with(job.configuration().settings().withHints(options.hints)),
            false);
    Run run;
    try (ProgressBar progress = new ProgressBar(terminal, System::nanoTime)) {
      run = Run.of(project, job, Map.of(), new Parallel(options.threads, progress));
    }
    if (new RunLog(terminal, List.of(run)).crashes(options.verbose)) {
      return CannotRun.EXIT_CODE;
    }
    explain(terminal, run, job.checked().get(0));
    return 0;
  }

  private void explain(Terminal terminal, Run run, Path path) {
    Project project = run.project();
    ParsedFile parsed = project.program().file(path);
    LineIndex lines = parsed.lines();
    if (line > lines.lineCount() || lines.lineStart(line - 1) == parsed.text().length()) {
      throw new CannotRun(file + " has no line " + line);
    }
    List<String> sentences =
        new ArrayList<>(Explanations.of(project.program(), project.settings(), path, line - 1));
    List<Finding> shown = run.fresh(path);
    for (Finding finding :
        Checker.check(project.program(), project.settings(), path, new Tally())) {
      if (lines.lineOf(finding.range().start()) == line - 1) {
        Predicate<Finding> same = other -> Checker.ORDER.compare(other, finding) == 0;
        String fate =
            shown.stream().anyMatch(same)
                ? Keywords.of(finding.severity())
                : run.findings().getOrDefault(path, List.of()).stream().anyMatch(same)
                    ? "accepted by the baseline"
                    : "suppressed";
        sentences.add(fate + ": " + finding.message() + " [" + finding.code() + "]");
      }
    }
    String code =
        parsed.text().substring(lines.lineStart(line - 1), lines.lineEnd(line - 1)).strip();
    terminal.out().println(SafeText.of(terminal.display(path) + ":" + line + ": " + code));
    for (String sentence :
        sentences.isEmpty()
            ? List.of("nothing here is a name, an attribute or a call")
            : sentences) {
      terminal.out().println("  " + SafeText.of(sentence));
    }
  }
}
