package plausi.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.cli.Shell;
import plausi.cli.Shell.Result;

/** What people see last, and what code hosts are given. */
final class ReportingTest {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder);
  }

  private void writeProject() throws IOException {
    shell
        .write("pyproject.toml", "")
        .write(".venv/pyvenv.cfg", "home = /nowhere\nversion = 3.12.0\n")
        .write(".venv/lib/python3.12/site-packages/present.py", "")
        .write(".venv/Lib/site-packages/present.py", "")
        .write("a.py", "print(nope)\nimport alpha.one\nfrom alpha import two\n")
        .write("pkg/__init__.py", "from .gone import x\n")
        .write(
            "z.py",
            "import alpha\nimport beta\n'`a<https://a.org>`_'\ndef f():\n  '`a<https://a.org>`_'\n");
  }

  private static List<String> places(Result result) {
    return result
        .out()
        .lines()
        .filter(line -> line.endsWith("]"))
        .map(line -> line.split(":", -1)[0] + " " + line.substring(line.lastIndexOf('[')))
        .toList();
  }

  @Test
  void crashesComeLastAndAMissingModuleOnce() throws IOException {
    writeProject();
    Result result = shell.run("check --ignore no-effect");
    assertThat(places(result))
        .containsExactly(
            "a.py [import-not-found]",
            "z.py [import-not-found]",
            "z.py [doc-markup]",
            "pkg/__init__.py [import-not-found]",
            "a.py [name-defined]");
    assertThat(result.out()).contains("note: 3 imports in 2 files need 'alpha'");
    assertThat(result.err())
        .startsWith("Checked 3 files: 1 crash, 1 likely crash, 5 other findings.");
    Result concise = shell.run("check --ignore no-effect --output-format concise");
    assertThat(places(concise)).hasSize(7).startsWith("a.py [name-defined]");
    assertThat(concise.err()).startsWith("Checked 3 files: 1 error, 6 warnings.");
  }

  @Test
  void manyMissingModulesNameTheEnvironment() throws IOException {
    writeProject();
    assertThat(shell.write("b.py", "import gamma\n").run("check").err())
        .contains("3 modules are missing", ".venv (Python 3.12)", "--python PATH");
    assertThat(shell.run("check -q").err()).isEmpty();
  }

  @Test
  void aRuleMadeAnErrorIsStillNoCrash() throws IOException {
    Result result =
        shell
            .write("plausi.toml", "severity.is-literal = 'error'")
            .write("a.py", "print(input() is 'a')\n")
            .run("check");
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.err()).startsWith("Checked 1 file: no crash found, 1 other finding.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"github", "gitlab", "sarif"})
  void codeHostsGetPathsFromTheRepositorysRoot(String format) throws IOException {
    String check = "check --output-format " + format;
    shell.write("repo/backend/a.py", "nope()\n").write("repo/backend/pyproject.toml", "");
    String bare = shell.in("repo").run(check + " backend").out();
    assertThat(bare).contains("backend/a.py").doesNotContain("repo/");
    assertThat(
            shell
                .in("repo/backend")
                .set("GITHUB_WORKSPACE", folder.resolve("repo").toString())
                .run(check)
                .out())
        .isEqualTo(bare);
    shell.write("repo/.git/HEAD", "").write("repo/backend/.git", "gitdir: a submodule");
    assertThat(shell.in("repo").run(check + " backend").out()).isEqualTo(bare);
    Files.delete(folder.resolve("repo/backend/.git"));
    assertThat(shell.in("repo/backend").run(check).out()).isEqualTo(bare);
    assertThat(shell.run(check + " repo/backend").out()).isEqualTo(bare);
    assertThat(shell.in("repo/backend").findings("")).containsExactly("a.py:1 name-defined");
  }

  @Test
  void sarifHasTheLineHashThatGithubComputes() throws IOException {
    shell.write("a.py", "\ufeffprint(\"é\")\r\nif 1:\r\n\tprint(zz)\r\n");
    assertThat(shell.run("check --output-format sarif").out())
        .contains("\"primaryLocationLineHash\": \"60c02df54792890f:1\"");
  }

  @Test
  void sarifShowsTheWayToAFaultOnAPath() throws IOException {
    shell.write(
        "a.py", "def f(a):\n    if a is None:\n        print()\n    return a.b\nprint(zz)\n");
    JsonArray results =
        JsonParser.parseString(shell.run("check --output-format sarif").out())
            .getAsJsonObject()
            .getAsJsonArray("runs")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("results");
    JsonArray steps =
        results
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("codeFlows")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("threadFlows")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("locations");
    assertThat(steps)
        .extracting(
            step ->
                step.getAsJsonObject()
                    .getAsJsonObject("location")
                    .getAsJsonObject("physicalLocation")
                    .getAsJsonObject("region")
                    .get("startLine")
                    .getAsInt())
        .containsExactly(2, 4);
    assertThat(results.get(1).getAsJsonObject().has("codeFlows")).isFalse();
  }
}
