package plausi.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plausi.cli.Shell;

/** A file has the same findings, whether it is named or met in a folder. */
final class MonorepoTest {
  private static final String USES = "import shared\nshared.area(1, 2)\nprint(injected)\n";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void layOut() throws IOException {
    shell =
        new Shell(folder)
            .write(".git/HEAD", "")
            .write("libs/shared/pyproject.toml", "")
            .write("libs/shared/shared/__init__.py", "from shared.sums import area\n")
            .write("libs/shared/shared/sums.py", "def area(side): pass\n")
            .write("service/pyproject.toml", "[tool.plausi]\nignore = ['name-defined']\n")
            .write("service/a.py", USES);
  }

  private void assertEveryWayGives(String... expected) {
    for (String named : List.of(".", "service", "service/a.py", "--force-exclude service/a.py")) {
      assertThat(shell.findings(named)).as(named).containsExactly(expected);
    }
    assertThat(shell.in("service").findings("."))
        .map(finding -> "service/" + finding)
        .containsExactly(expected);
  }

  @Test
  void nestedSettingsApplyAndNeighboursAreImported() throws IOException {
    assertEveryWayGives("service/a.py:2 call-arg");
    shell.write("pyproject.toml", "[tool.plausi]\nignore = ['call-arg']\n");
    assertEveryWayGives("service/a.py:2 call-arg");
  }

  @Test
  void aMemberOfAWorkspaceIsPartOfIt() throws IOException {
    shell.write("pyproject.toml", "").write("service/pyproject.toml", "");
    assertThat(Job.plan(shell.terminal(), List.of("service/a.py")))
        .singleElement()
        .matches(job -> job.configuration().root().equals(folder));
    assertEveryWayGives("service/a.py:2 call-arg", "service/a.py:3 name-defined");
  }

  @Test
  void aMemberKeepsItsOwnRequiredPython() throws IOException {
    shell
        .write("pyproject.toml", "[project]\nrequires-python = '==3.9.*'\n")
        .write("service/pyproject.toml", "[project]\nrequires-python = '>=3.12'\n")
        .write("service/a.py", "type Size = int\n");
    assertEveryWayGives();
    assertThat(shell.write("b.py", "type Size = int\n").findings("."))
        .containsExactly("b.py:1 syntax");
  }

  @Test
  void aBaselineWrittenAtTheTopServesEveryProject() throws IOException {
    shell.write("b.py", "print(missing)\n").run("check --write-baseline");
    assertThat(shell.read("plausi-baseline.txt")).contains("\nb.py ", "\nservice/a.py ");
    assertThat(folder.resolve("service/plausi-baseline.txt")).doesNotExist();
    assertEveryWayGives();
  }

  @Test
  void aProjectsOwnBaselineIsHeededFromTheTop() {
    shell.in("service").run("check --write-baseline");
    assertThat(folder.resolve("service/plausi-baseline.txt")).exists();
    assertEveryWayGives();
  }

  @Test
  void aNamedBaselineHasOneSpellingOfEachPath() throws IOException {
    shell.run("check --baseline known.txt --write-baseline");
    assertThat(shell.read("known.txt")).contains("\nservice/a.py ");
    assertThat(shell.findings("--baseline known.txt service/a.py")).isEmpty();
  }

  @Test
  void whatTheTopExcludesStaysExcludedForAHook() throws IOException {
    for (String pattern : List.of("service", "a.py")) {
      shell.write("plausi.toml", "exclude = ['" + pattern + "']\n");
      assertThat(shell.findings(".")).isEmpty();
      assertThat(shell.findings("--force-exclude service/a.py")).isEmpty();
    }
  }

  @Test
  void aScriptIsCheckedForThePythonThatItAsksFor() throws IOException {
    String code = "import copy, absent\ntype Size = int\ncopy.replace(absent)\ncopy.copy()\n";
    String block =
        "# /// script\n# requires-python = '>=3.13'\n# dependencies = ['absent']\n# ///\n";
    shell
        .write("service/.venv/pyvenv.cfg", "version = 3.11.0\n")
        .write("service/plausi.toml", "python = '.venv'\n")
        .write("service/a.py", block + code);
    assertEveryWayGives("service/a.py:8 call-arg");
    assertThat(shell.write("service/b.py", code).findings("service/b.py"))
        .contains("service/b.py:1 import-not-found", "service/b.py:2 syntax");
    assertThat(shell.typing(block + code).findings("--stdin-filename service/b.py -"))
        .containsExactly("service/b.py:8 call-arg");
  }
}
