package plausi.cli.check;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import plausi.cli.Shell;
import plausi.cli.Shell.Result;

final class CheckTest {
  private static final String BAD = "break\n";
  private static final String STALE = "print(1)  # plausi: ignore[syntax]\n";
  private static final String NOTEBOOK =
      """
      {"cells": [{"cell_type": "markdown", "source": ["break"]},
                 {"cell_type": "code", "source": ["%matplotlib inline\\n", "files = !ls\\n", "display(files)"]},
                 {"cell_type": "code", "source": "print(files)\\nif files: break"}], "nbformat": 4}
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder);
  }

  @Test
  void exitCodesAndStreams() throws IOException {
    assertThat(shell.write("a.py", "print(1)\n").run("check"))
        .isEqualTo(new Result(0, "", "Checked 1 file: no problems found.\n"));
    assertThat(shell.run("check --output-format=json")).isEqualTo(new Result(0, "[]\n", ""));
    Result result = shell.write("b.py", BAD).run("check");
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.out())
        .startsWith("b.py:1:1: error: ")
        .endsWith(" [syntax]\n  1 | break\n    | ^^^^^\n\n");
    assertThat(result.err()).isEqualTo("Checked 2 files: 1 crash.\n");
    assertThat(shell.run("check -q --output-format concise").out()).hasLineCount(1);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void filesThatAreNotPythonTextCostOnlyThemselves() throws Exception {
    shell
        .write("good.py", "import binary, loop, pipe\nbinary.f(loop.x, pipe.x)\nlen()\n")
        .write("binary.py", "\0\1\2");
    Files.createSymbolicLink(folder.resolve("loop.py"), Path.of("loop.py"));
    Files.createSymbolicLink(folder.resolve("again"), Path.of("."));
    assertThat(new ProcessBuilder("mkfifo", folder.resolve("pipe.py").toString()).start().waitFor())
        .isZero();
    assertThat(shell.findings("")).containsExactly("binary.py:1 syntax", "good.py:3 call-arg");
    assertThat(shell.findings("pipe.py good.py"))
        .containsExactly("good.py:3 call-arg", "pipe.py:1 syntax");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anUnreadableFileGetsOneFindingWithTheReason() throws IOException {
    shell
        .write("good.py", "from secret import key\nlen(key, 1)\n")
        .write("secret.py", "key = ''\n");
    Path secret = Files.setPosixFilePermissions(folder.resolve("secret.py"), Set.of());
    assumeFalse(Files.isReadable(secret), "the superuser reads every file");
    assertThat(shell.findings("")).containsExactly("good.py:2 call-arg", "secret.py:1 syntax");
    assertThat(shell.run("check").out()).contains("cannot read this file: permission denied");
  }

  @Test
  void anEmptyFolderIsPointedOut() {
    assertThat(shell.run("check"))
        .isEqualTo(new Result(0, "", "plausi: warning: found no Python files to check\n"));
  }

  @Test
  void jsonIsSortedRelativeAndCountsCodePoints() throws IOException {
    shell
        .write("z.py", BAD)
        .write("pkg/a.py", "print('😀'); break\n" + BAD)
        .write("pyproject.toml", "");
    assertThat(shell.in("pkg").findings(".. a.py"))
        .containsExactly("../z.py:1 syntax", "a.py:1 syntax", "a.py:2 syntax");
    JsonObject first = shell.run("check pkg --output-format json").json().get(0);
    assertThat(first.toString())
        .startsWith(
            "{\"path\":\"pkg/a.py\",\"line\":1,\"column\":13,\"endLine\":1,\"endColumn\":18,\"severity\":\"error\",\"code\":\"syntax\"");
    assertThat(shell.findings("--threads 1")).isEqualTo(shell.findings("--threads 4"));
  }

  @Test
  void colourFollowsTheScreenAndNoColor() throws IOException {
    shell.write("a.py", BAD);
    assertThat(shell.run("check").out()).doesNotContain("\033");
    assertThat(shell.onScreen().run("check").out()).contains("\033[1;31merror");
    assertThat(shell.set("NO_COLOR", "1").run("check").out()).doesNotContain("\033");
    assertThat(shell.run("check --color always").out()).contains("\033");
  }

  @Test
  void flagsBeatTheSettingsFile() throws IOException {
    shell
        .write("a.py", BAD)
        .write("pyproject.toml", "[tool.plausi]\nignore = ['syntax']\npython-version = '3.9'\n");
    assertThat(shell.findings("")).isEmpty();
    assertThat(shell.findings("--select syntax")).containsExactly("a.py:1 syntax");
    assertThat(shell.write("other.toml", "").findings("--config other.toml")).hasSize(1);
    assertThat(shell.run("check --show-settings --python-version 3.12").out())
        .contains("Environment: ", "Python version: 3.12", "3.12  (from the command line)")
        .containsPattern("syntax: +off");
  }

  @Test
  void wrongSettingsStopTheRun() throws IOException {
    shell.write("a.py", BAD).write("plausi.toml", "\nselct = []\nimport-any = true\n");
    Result result = shell.run("check");
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err())
        .contains(
            "plausi: plausi.toml:2: unknown setting 'selct'; did you mean 'select'?\n",
            "plausi.toml:3: 'import-any' runs foreign code");
  }

  @Test
  void hintsAreShownOnlyWhenAskedForAndNeverFail() throws IOException {
    shell.write("a.py", BAD).write("plausi.toml", "severity.syntax = 'hint'");
    assertThat(shell.findings("")).isEmpty();
    assertThat(shell.findings("--hints")).hasSize(1);
    assertThat(shell.findings("--select syntax")).hasSize(1);
    assertThat(shell.run("check --hints").exitCode()).isZero();
  }

  @Test
  void namedPathsEscapeExclusionUnlessForced() throws IOException {
    shell
        .write("src/a.py", BAD)
        .write("src/gen/b.py", BAD)
        .write("docs/c.py", BAD)
        .write("plausi.toml", "include = ['src']\nexclude = ['gen']");
    assertThat(shell.findings("")).containsExactly("src/a.py:1 syntax");
    assertThat(shell.findings("--exclude a.py")).isEmpty();
    assertThat(shell.findings("src/gen docs/c.py"))
        .containsExactly("docs/c.py:1 syntax", "src/gen/b.py:1 syntax");
    assertThat(shell.findings("docs")).containsExactly("docs/c.py:1 syntax");
    assertThat(shell.findings("--force-exclude src/gen/b.py docs/c.py src/a.py"))
        .containsExactly("src/a.py:1 syntax");
  }

  @Test
  void statisticsCountByRule() throws IOException {
    shell.write("a.py", BAD + BAD).write("b.py", STALE);
    Result result = shell.run("check --statistics --extend-select unused-ignore");
    assertThat(result.out()).matches(" +2  error +syntax .*\n +1  warning +unused-ignore .*\n");
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(shell.run("check --statistics --output-format json").json().toString())
        .isEqualTo("[{\"code\":\"syntax\",\"severity\":\"error\",\"count\":2}]");
  }

  @Test
  void standardInputStandsInForAFile() throws IOException {
    shell.write("pkg/a.py", "print(1)\n").write("b.py", BAD).typing("\n" + BAD);
    assertThat(shell.findings("--stdin-filename pkg/a.py")).containsExactly("pkg/a.py:2 syntax");
    assertThat(shell.findings("-")).containsExactly("stdin.py:2 syntax");
    assertThat(shell.typing(NOTEBOOK).findings("- --stdin-filename new/n.ipynb"))
        .containsExactly("new/n.ipynb:2 syntax");
    assertThat(shell.typing(STALE).run("check - --fix --select unused-ignore").out())
        .isEqualTo("print(1)\n");
  }

  @Test
  void notebooksAreReportedByCell() throws IOException {
    shell.write("n.ipynb", NOTEBOOK).write("cut.ipynb", NOTEBOOK.substring(0, 80));
    assertThat(shell.run("check --output-format concise").out().lines())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .startsWith("cut.ipynb:1:1: error: cannot read this notebook: its JSON"),
            line -> assertThat(line).startsWith("n.ipynb:cell 3:2:11: error: "));
  }

  @Test
  void diffShowsAndFixKeepsEncodingAndLineEndings() throws IOException {
    byte[] before =
        "# coding: latin-1\r\nprint('é')  # plausi: ignore[syntax]\r\n# plausi: ignore[syntax]\r\nprint(2)  # plausi: ignore[syntax] old"
            .getBytes(ISO_8859_1);
    Files.write(folder.resolve("a.py"), before);
    shell.write("plausi.toml", "extend-select = ['unused-ignore']");
    assertThat(shell.run("check").err()).contains("--fix repairs 3 findings");
    Result diff = shell.run("check --diff");
    assertThat(diff.exitCode()).isEqualTo(1);
    assertThat(diff.out())
        .startsWith("--- a/a.py\n+++ b/a.py\n@@ -1,4 +1,3 @@\n")
        .endsWith("+print(2)  # old\n\\ No newline at end of file\n");
    assertThat(folder.resolve("a.py")).hasBinaryContent(before);
    assertThat(shell.run("check --fix"))
        .isEqualTo(
            new Result(0, "", "Applied 3 fixes to 1 file.\nChecked 1 file: no problems found.\n"));
    assertThat(folder.resolve("a.py"))
        .hasBinaryContent(
            "# coding: latin-1\r\nprint('é')\r\nprint(2)  # old".getBytes(ISO_8859_1));
    assertThat(shell.run("check --diff").exitCode()).isZero();
  }

  @Test
  void aBaselineLeavesOnlyNewFindings() throws IOException {
    shell
        .write("pyproject.toml", "")
        .write("pkg/a b.py", "def f():\n  break\n")
        .write("c.py", BAD)
        .write("gone.py", BAD);
    assertThat(shell.run("check --write-baseline"))
        .isEqualTo(new Result(0, "", "Wrote 3 accepted findings to plausi-baseline.txt.\n"));
    assertThat(shell.read("plausi-baseline.txt"))
        .matches(
            "# plausi baseline, version 1\nc.py syntax <module> break \\w{8}\ngone.py .*\npkg/a%20b.py syntax f break \\w{8}\n");
    shell.write("pkg/a b.py", "def g():\n  break\n\n\ndef f():\n    break  # moved\n");
    assertThat(shell.in("pkg").findings("")).containsExactly("a b.py:2 syntax");
    assertThat(shell.findings("--no-baseline")).hasSize(4);
    assertThat(shell.run("check -v").err()).contains("Baseline: 3 findings accepted");

    Files.delete(folder.resolve("gone.py"));
    shell.run("check pkg --write-baseline");
    shell.run("check --ignore syntax --write-baseline");
    assertThat(shell.read("plausi-baseline.txt").lines().skip(1).map(line -> line.split(" ", 2)[0]))
        .containsExactly("c.py", "pkg/a%20b.py", "pkg/a%20b.py");

    shell.run("check c.py --write-baseline");
    assertThat(shell.read("plausi-baseline.txt")).contains("pkg/a%20b.py");
    Files.delete(folder.resolve("pkg/a b.py"));
    shell.run("check --write-baseline");
    assertThat(shell.read("plausi-baseline.txt")).contains("c.py").doesNotContain("pkg/");
  }

  @Test
  void aDamagedBaselineIsNeitherTrustedNorOverwritten() throws IOException {
    shell
        .write("a.py", BAD)
        .write("notes.txt", "my notes\n")
        .write("plausi-baseline.txt", "# plausi baseline, version 1\n<<<<<<< HEAD\n");
    assertThat(shell.run("check").err()).contains("plausi-baseline.txt:2: a merge conflict");
    assertThat(shell.run("check --write-baseline --baseline notes.txt").exitCode()).isEqualTo(2);
    assertThat(shell.read("notes.txt")).isEqualTo("my notes\n");
    assertThat(
            shell.write("plausi-baseline.txt", "# plausi baseline, version 2\n").run("check").err())
        .contains("upgrade plausi");
  }

  @Test
  @Timeout(120)
  void watchFollowsFilesFoldersAndSettings() throws Exception {
    shell.write("a.py", "");
    Thread watching =
        new Thread(
            () -> {
              try {
                shell.run("check --watch --output-format concise");
              } catch (IllegalStateException interrupted) {
                // This is how the test stops it.
              }
            });
    watching.start();
    try {
      await(result -> result.err().contains("no problems found.\nWatching"));
      shell.write("new/deep/b.py", BAD);
      await(result -> result.out().contains("new/deep/b.py:1:1"));
      shell.write("plausi.toml", "ignor = 1");
      await(result -> result.err().contains("did you mean 'ignore'?"));
      shell.write("plausi.toml", "severity.syntax = 'warning'");
      await(result -> result.out().contains("new/deep/b.py:1:1: warning"));
    } finally {
      watching.interrupt();
      watching.join();
    }
  }

  private void await(Predicate<Result> condition) throws InterruptedException {
    while (!condition.test(shell.soFar(0))) {
      Thread.sleep(10);
    }
  }
}
