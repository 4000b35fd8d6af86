package plausi.cli.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plausi.cli.Main;
import plausi.cli.Shell;
import plausi.cli.report.Report;
import plausi.cli.terminal.ProgressBar;
import plausi.cli.terminal.Terminal;
import plausi.text.DecodedSource;
import plausi.workspace.Project;

/** What users see when plausi itself cannot go on. */
final class FailureTest {
  @TempDir Path folder;

  @Test
  void aCrashNamesItsFileAndTheOthersAreStillChecked() throws Exception {
    Shell shell = new Shell(folder).write("a.py", "").write("b.py", "import a\nbreak\n");
    Job job = Job.plan(shell.terminal(), List.of(".")).get(0);
    DecodedSource poisoned = new DecodedSource(null, UTF_8, false, null, true);
    Parallel parallel = new Parallel(1, new ProgressBar(shell.terminal(), () -> 0));
    List<Run> runs =
        List.of(
            Run.of(
                new Project(job.configuration(), false),
                job,
                Map.of(folder.resolve("a.py"), poisoned),
                parallel));

    Report report = new ReportBuilder(shell.terminal(), Map.of()).build(runs, false);
    assertThat(report.entries()).map(entry -> entry.place().label()).contains("b.py:2:1");
    assertThat(new RunLog(shell.terminal(), runs).crashes(false)).isTrue();
    assertThat(shell.soFar(0).err())
        .startsWith("plausi: internal error on a.py, which was not checked")
        .doesNotContain("b.py");
  }

  @Test
  void outputThatCannotBeWrittenIsAFailure() {
    Shell shell = new Shell(folder);
    Terminal terminal = shell.terminal();
    terminal.out().close();
    assertThat(Main.run(List.of("check", "--output-format", "json"), terminal)).isEqualTo(2);
    assertThat(shell.soFar(2).err()).contains("cannot write to standard output");
  }

  @Test
  void lackOfMemoryIsExplained() throws Exception {
    new Shell(folder).write("a.py", "f(1, [2])\n".repeat(300_000));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx24m",
                "-XX:+UseSerialGC"));
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "check",
            folder.toString()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(output).contains("plausi: ran out of memory", "-Xmx").doesNotContain("\tat ");
    assertThat(process.waitFor()).isEqualTo(2);
  }
}
