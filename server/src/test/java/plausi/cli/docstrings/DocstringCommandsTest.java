package plausi.cli.docstrings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.cli.Shell;

final class DocstringCommandsTest {
  private static final String INDICATOR =
      """
        def indicator(r, threshold=42):
            if r > threshold:
                return False
            return True
        """;

  @TempDir Path folder;

  @Test
  void withoutWriteItPrintsADiff() throws IOException {
    Shell shell =
        new Shell(folder).write("a.py", "def f():\n    pass\n").write("a.pyi", "def f(): ...\n");

    Shell.Result result = shell.run("docstrings");

    assertThat(result.out())
        .isEqualTo(
            "--- a/a.py\n+++ b/a.py\n@@ -1,2 +1,3 @@\n def f():\n+    \"\"\"_summary_\"\"\"\n     pass\n");
    assertThat(result.exitCode()).isZero();
    assertThat(shell.read("a.py")).isEqualTo("def f():\n    pass\n");
  }

  @Test
  void writeAddsAndUpdatesButKeepsProse() throws IOException {
    String stale = "def g():\n    ':param old: Words.'\n";
    Shell shell = new Shell(folder).write("pkg/a.py", INDICATOR + stale);

    Shell.Result result = shell.run("docstrings pkg --style google --write");

    assertThat(shell.read("pkg/a.py"))
        .contains("        threshold (int, optional): _description_ Defaults to 42.\n")
        .endsWith(stale);
    assertThat(result.err())
        .contains("kept the description of 'old'", "Added 1 docstring and updated 0 in 1 file.");
    assertThat(shell.run("docstrings").out()).isEmpty();
  }

  @Test
  void aBrokenFileDoesNotStopTheOthers() throws IOException {
    Shell shell = new Shell(folder).write("a.py", "def f(:\n    pass\n").write("b.py", INDICATOR);

    Shell.Result result = shell.run("docstrings --write");

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.err()).contains("left a.py alone: syntax error on line 1");
    assertThat(shell.read("a.py")).isEqualTo("def f(:\n    pass\n");
    assertThat(shell.read("b.py")).contains("Parameters");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "docstrings --style epytext",
        "docstrings nowhere",
        "gendocstr nowhere",
        "gendocstr ."
      })
  void badArgumentsAreNamed(String commandLine) {
    Shell.Result result = new Shell(folder).run(commandLine);

    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains(commandLine.substring(commandLine.lastIndexOf(' ') + 1));
  }

  @Test
  void gendocstrWritesANewFile() throws IOException {
    String source = INDICATOR + "def same(n=1.5):\n    '''Give it back.'''\n    return n\n";
    Shell shell = new Shell(folder).write("my.py.d/a.py", source);

    assertThat(shell.run("gendocstr --verbose my.py.d/a.py").err()).contains("indicator()");

    assertThat(shell.read("my.py.d/a.py")).isEqualTo(source);
    assertThat(shell.read("my.py.d/a-new.py"))
        .isEqualTo(
            """
        def indicator(r, threshold=42):
            \"""<summary sentence of function in imperative>.

            Parameters
            ----------
            r: <TYPE>
                <MEANING OF r>
            threshold: int
                <MEANING OF threshold>

            Returns
            -------
            indicator: bool
                <MEANING OF indicator>
            \"""
            if r > threshold:
                return False
            return True
        def same(n=1.5):
            '''Give it back.

            Parameters
            ----------
            n: float
                <MEANING OF n>

            Returns
            -------
            n: float
                <MEANING OF n>
            '''
            return n
        """);
  }

  @Test
  void gendocstrLeavesABrokenFileAlone() throws IOException {
    Shell.Result result =
        new Shell(folder).write("a.py", "def f(a, a):\n    pass\n").run("gendocstr a.py");

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.err()).contains("syntax error on line 1");
    assertThat(folder.resolve("a-new.py")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gendocstr --in-place link.py", "docstrings --write link.py"})
  @DisabledOnOs(OS.WINDOWS)
  void encodingPermissionsAndLinksStay(String commandLine) throws IOException {
    Path real = folder.resolve("real.py");
    Files.writeString(real, "# coding: latin-1\r\ndef f(é):\r\n    pass\r\n", ISO_8859_1);
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rwxr-x---"));
    Path link = Files.createSymbolicLink(folder.resolve("link.py"), real);

    assertThat(new Shell(folder).run(commandLine).exitCode()).isZero();

    assertThat(link).isSymbolicLink();
    assertThat(Files.readString(real, ISO_8859_1)).contains("    ----------\r\n    é");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rwxr-x---");
  }
}
