package plausi.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.cli.Main;
import plausi.cli.Shell;

/** The user's files come through links, a full disk and an interruption unharmed. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(180)
final class WritingTest {
  private static final String SOURCE =
      "def f(a, b):\n    \"\"\"Hi.\n\n    :param a: x\n    \"\"\"\n";
  private static final String FIXED = SOURCE.replace("x\n", "x\n    :param b: _description_\n");

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void open() throws IOException {
    shell = new Shell(folder).write("pyproject.toml", "");
  }

  /** Starts plausi in a process of its own, after a shell command. */
  private Process start(String setUp, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("sh", "-c", setUp + "; exec \"$@\"", "sh"));
    command.addAll(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:-UsePerfData",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }

  @ParameterizedTest
  @ValueSource(strings = {"check --fix", "docstrings --write"})
  void aFileReachedByLinksIsFixedOnce(String command) throws IOException {
    shell.write("m.py", SOURCE);
    Files.createSymbolicLink(folder.resolve("a.py"), Path.of("m.py"));
    Files.createLink(folder.resolve("z.py"), folder.resolve("m.py"));
    assertThat(shell.run("check --diff").out()).containsOnlyOnce("--- ").startsWith("--- a/m.py");
    Shell.Result result = shell.run(command);
    assertThat(result.exitCode()).isZero();
    assertThat(result.err()).contains(" 1 file.");
    assertThat(folder.resolve("a.py")).isSymbolicLink();
    assertThat(shell.read("z.py")).isEqualTo(shell.read("m.py")).isEqualTo(FIXED);
  }

  @Test
  void aFixSaysThatItLeftAPlaceholder() throws IOException {
    assertThat(shell.write("a.py", SOURCE).run("check --fix").err())
        .contains("That leaves 1 placeholder to fill in");
    assertThat(shell.findings("--select doc-placeholder"))
        .containsExactly("a.py:5 doc-placeholder");
  }

  @Test
  void aFirstBaselineIsWholeOrAbsent() throws Exception {
    shell.write("a.py", "print(nope)\n".repeat(400));
    assertThat(start("ulimit -f 4", "check", "--write-baseline").waitFor()).isEqualTo(2);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.py", "pyproject.toml");
  }

  @Test
  void aSignalLeavesNoDraftAndNoHalfFile() throws Exception {
    for (int i = 100; i < 400; i++) {
      shell.write("m" + i + ".py", SOURCE);
    }
    Process fixing = start("true", "check", "--fix");
    while (fixing.isAlive() && shell.read("m110.py").equals(SOURCE)) {
      Thread.sleep(1);
    }
    // Java shuts down on SIGTERM as on Ctrl-C, which a background job would ignore.
    fixing.destroy();
    fixing.waitFor();
    assertThat(shell.read("m110.py")).isEqualTo(FIXED);
    assertThat(folder.toFile().list()).hasSize(301);
    for (int i = 100; i < 400; i++) {
      assertThat(shell.read("m" + i + ".py")).isIn(SOURCE, FIXED);
    }
  }
}
