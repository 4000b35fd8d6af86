package plausi.cli.check;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongBiFunction;
import java.util.function.ToLongFunction;
import plausi.cli.terminal.SafeText;
import plausi.cli.terminal.Terminal;
import plausi.config.AnalysisSettings.Imports;
import plausi.project.modules.Modules;
import plausi.rules.Tally;
import plausi.semantic.Reason;
import plausi.workspace.Project;

/** What is said on standard error about the runs themselves, as opposed to their findings. */
record RunLog(Terminal terminal, List<Run> runs) {
  /** Names each file that plausi crashed on, and returns whether there was any. */
  boolean crashes(boolean withTraces) {
    boolean any = false;
    for (Run run : runs) {
      for (Map.Entry<Path, Throwable> crash : run.crashes().entrySet()) {
        any = true;
        terminal.note(
            "plausi: internal error on "
                + terminal.display(crash.getKey())
                + ", which was not checked: "
                + crash.getValue());
        if (withTraces) {
          crash.getValue().printStackTrace(terminal.err());
        }
      }
    }
    if (any && !withTraces) {
      terminal.note("plausi: please report this, with the output of --verbose");
    }
    return any;
  }

  /** Names the modules that {@code --import-any} could not import. */
  void inspectionFailures() {
    for (Run run : runs) {
      if (run.project().settings().analysis().imports() == Imports.INSPECTED) {
        for (Map.Entry<String, String> failure :
            Modules.inspectionFailures(run.project().program().modules()).entrySet()) {
          terminal.note(
              "plausi: warning: uses of '"
                  + failure.getKey()
                  + "' were not checked: "
                  + failure.getValue());
        }
      }
    }
  }

  /** Says what the silence is worth. */
  void coverage() {
    long accepted = 0;
    for (Run run : runs) {
      Project project = run.project();
      terminal.note("Project: " + project.root());
      terminal.note(
          "Environment: "
              + Modules.environment(project.root(), project.settings().analysis()).describe());
      for (Path path : run.findings().keySet()) {
        accepted += run.findings().getOrDefault(path, List.of()).size() - run.fresh(path).size();
      }
    }
    terminal.note("Calls: " + share(Tally.Use.CALL));
    terminal.note("Attributes: " + share(Tally.Use.ATTRIBUTE));
    reasons("Unknown, because:", Tally::unknownFor);
    reasons("Excused, because:", Tally::excusedFor);
    if (accepted > 0) {
      terminal.note("Baseline: " + SafeText.count(accepted, "finding") + " accepted");
    }
  }

  private void reasons(String heading, ToLongBiFunction<Tally, Reason> counter) {
    Map<Reason, Long> counts = new EnumMap<>(Reason.class);
    for (Reason reason : Reason.values()) {
      counts.put(reason, total(tally -> counter.applyAsLong(tally, reason)));
    }
    counts.values().removeIf(count -> count == 0);
    if (!counts.isEmpty()) {
      terminal.note(heading);
      counts.entrySet().stream()
          .sorted(Map.Entry.<Reason, Long>comparingByValue().reversed())
          .forEach(
              each ->
                  terminal.note(
                      String.format(
                          Locale.ROOT, "%8d  %s", each.getValue(), each.getKey().text())));
    }
  }

  private String share(Tally.Use use) {
    long verified = total(tally -> tally.decided(use));
    long skipped = total(tally -> tally.undecided(use));
    return verified
        + " verified, "
        + skipped
        + " skipped as unknown"
        + (verified + skipped == 0
            ? ""
            : " (" + 100 * verified / (verified + skipped) + "% verified)");
  }

  long total(ToLongFunction<Tally> counter) {
    return runs.stream().mapToLong(run -> counter.applyAsLong(run.project().tally())).sum();
  }
}
