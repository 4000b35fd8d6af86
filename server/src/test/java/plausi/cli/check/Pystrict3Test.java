package plausi.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plausi.cli.Shell;
import plausi.cli.Shell.Result;

final class Pystrict3Test {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder);
  }

  /** Each line of standard error as "file:line: SEVERITY code". */
  private List<String> reported(String arguments, int exitCode) {
    Result result = shell.run("pystrict3 " + arguments);
    assertThat(result.exitCode()).as(result.err()).isEqualTo(exitCode);
    assertThat(result.out().endsWith("pystrict3: OK\n")).isEqualTo(exitCode == 0);
    return result
        .err()
        .lines()
        .map(line -> line.replaceFirst("(ERROR|WARNING): .* \\[(.*)]$", "$1 $2"))
        .toList();
  }

  @Test
  void successEndsWithTheTrueCounts() throws IOException {
    shell.write(
        "a.py",
        """
        def double(number):
            \"""Doubles a number.\"""
            return 2 * number

        four = double(double(1))
        eight = double(four)
        """);
    assertThat(shell.run("pystrict3 a.py"))
        .isEqualTo(
            new Result(
                0,
                """
                Summary:
                  - checked 3 function calls.
                  - checked 4 variables.
                  - checked 1 docstrings.
                pystrict3: OK
                """,
                ""));
  }

  @Test
  void everyFindingIsReportedUnderThePathAsTyped() throws IOException {
    shell.write("a.py", "size = 1\nsize = 2\nprint(sise)\n").write("b.py", "len()\n");
    assertThat(reported("./a.py b.py", 1))
        .containsExactly(
            "./a.py:2: ERROR reassigned", "./a.py:3: ERROR name-defined", "b.py:1: ERROR call-arg");
  }

  @Test
  void badUsageExitsWithTwo() {
    assertThat(reported("missing.py", 2))
        .containsExactly("plausi: missing.py: no such file or folder");
    assertThat(shell.run("pystrict3").exitCode()).isEqualTo(2);
    assertThat(shell.run("pystrict3 --import-all .").exitCode()).isEqualTo(2);
  }

  @Test
  void allowRedefiningSparesOnlyReassignment() throws IOException {
    shell
        .write("a.py", "size = 1\nsize = 2\n")
        .write("b.py", "list = 1\nprint('{}'.format(1, 2))\n");
    assertThat(reported("--allow-redefining a.py", 0))
        .containsExactly("a.py:2: WARNING reassigned");
    assertThat(reported("--allow-redefining b.py", 1))
        .containsExactly("b.py:1: ERROR shadowed-builtin", "b.py:2: ERROR format-surplus");
  }

  @Test
  void eachImportOptionMakesMoreKnown() throws IOException {
    shell
        .write("env/pyvenv.cfg", "version = 3.13.0\n")
        .write("env/lib/python3.13/site-packages/installed.py", "def run(job): ...\n")
        .write("plausi.toml", "python = 'env'\n")
        .write("tools.py", "def run(job): ...\n")
        .write(
            "a.py",
            """
            import installed, os, tools
            tools.run()
            os.mkdir()
            installed.run()
            """);
    String given = "a.py:2: ERROR call-arg";
    String standard = "a.py:3: ERROR call-arg";
    assertThat(reported("a.py", 0)).isEmpty();
    assertThat(reported("a.py tools.py", 1)).containsExactly(given);
    assertThat(reported("--import-builtin a.py", 1)).containsExactly(standard);
    assertThat(reported("--import-any a.py", 1))
        .containsExactly(given, standard, "a.py:4: ERROR call-arg");
  }
}
