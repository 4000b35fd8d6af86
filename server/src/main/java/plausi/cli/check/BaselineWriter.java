package plausi.cli.check;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import plausi.checker.Rules;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.SafeText;
import plausi.cli.terminal.Terminal;
import plausi.config.Severity;
import plausi.rules.RuleInfo;
import plausi.text.PlainText;
import plausi.text.SourceDecoder;
import plausi.text.SourceFiles;
import plausi.workspace.Project;
import plausi.workspace.baseline.Fingerprint;

/** Does {@code --write-baseline}. */
record BaselineWriter(Terminal terminal) {
  /** Returns what to tell the user. */
  String write(Run run) {
    Project project = run.project();
    Map<Path, List<Fingerprint>> found = new HashMap<>();
    run.findings()
        .forEach(
            (path, findings) ->
                found.put(
                    path,
                    findings.isEmpty()
                        ? List.of()
                        : Fingerprint.of(project.program().file(path), findings)));
    // An earlier job of this run may have written to the same file.
    project.reloadBaseline();
    String text =
        project
            .baseline()
            .updated(
                found,
                (path, code) -> {
                  RuleInfo info = Rules.info(code);
                  return info == null
                      || project.settings().rulesFor(path).severity(code, info.defaultSeverity())
                          != Severity.OFF;
                });
    Path file = project.configuration().baselineFile();
    try {
      if (Files.exists(file)) {
        SourceFiles.rewrite(file, SourceDecoder.read(file), text);
      } else {
        Files.createDirectories(ProjectRoots.parent(file));
        SourceFiles.write(file, text.getBytes(StandardCharsets.UTF_8), null);
      }
    } catch (IOException problem) {
      throw new CannotRun(
          "cannot write " + terminal.display(file) + ": " + PlainText.reason(problem), problem);
    }
    return "Wrote "
        + SafeText.count(text.lines().count() - 1, "accepted finding")
        + " to "
        + terminal.display(file)
        + ".";
  }
}
