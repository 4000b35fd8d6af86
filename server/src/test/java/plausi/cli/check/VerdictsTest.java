package plausi.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plausi.cli.Shell;

/**
 * What the command line says of verdicts, and findings that have moved between an error and a
 * warning.
 */
final class VerdictsTest {
  private static final String SAMPLED =
      """
      class Engine:
          def start(self): ...

      def drive(engine):
          engine.strat()COMMENT
          engine.start(1)COMMENT

      drive(Engine())
      """;

  @TempDir Path folder;

  @Test
  void whySaysWhatIsVerifiedUnknownAndExcused() throws Exception {
    Shell shell =
        new Shell(folder)
            .write(
                "a.py",
                """
        def f(x):
            try:
                return len(x.size), "".nope
            except AttributeError:
                return gone  # plausi: ignore[name-defined]
        """);

    Shell.Result result = shell.run("check --why a.py:3");

    assertThat(result.exitCode()).isZero();
    assertThat(result.out().lines())
        .containsExactly(
            "a.py:3: return len(x.size), \"\".nope",
            "  verified: the name len",
            "  verified: the name x",
            "  unknown: the attribute x.size, since the value is not known",
            "  verified: the call len(x.size)",
            "  raises: the attribute \"\".nope",
            "  excused: 'str' has no attribute 'nope' [attr-defined], since the code expects the exception");
    assertThat(shell.run("check --why a.py:5").out()).contains("suppressed: 'gone' is not defined");
    assertThat(shell.run("check --verbose").err())
        .containsPattern(
            "Unknown, because:\\R +1  the value is not known\\RExcused, because:\\R +1  the code expects");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.py | needs FILE:LINE",
        "a.py:0 | needs FILE:LINE",
        "a.py:2 | has no line 2",
        "b.py:1 | b.py",
        ".:1 | needs a Python file",
        "a.py:1 --fix | cannot be combined"
      })
  void whyRefusesABadPlace(String place, String cause) throws Exception {
    Shell.Result result = new Shell(folder).write("a.py", "x = 1\n").run("check --why " + place);
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains(cause);
  }

  @Test
  void commentsAndSettingsForTheErrorsStillHideTheWarnings() throws Exception {
    Shell shell = new Shell(folder).write("a.py", SAMPLED.replace("COMMENT", ""));
    assertThat(shell.run("check").out()).contains("[attr-never-set]", "[call-fits-none]");
    assertThat(shell.run("check --ignore attr-defined,call-arg").exitCode()).isZero();

    shell.write(
        "a.py",
        SAMPLED
            .replaceFirst("COMMENT", "  # plausi: ignore[attr-defined]")
            .replace("COMMENT", "  # plausi: ignore[call-arg]"));
    assertThat(shell.run("check --extend-select unused-ignore").exitCode()).isZero();
  }

  @Test
  void aBaselineOfTheErrorsStillAcceptsTheWarnings() throws Exception {
    Shell shell =
        new Shell(folder).write("pyproject.toml", "").write("a.py", SAMPLED.replace("COMMENT", ""));
    shell.write(
        "plausi-baseline.txt",
        """
        # plausi baseline, version 1
        a.py attr-defined drive strat 6e09b3f9
        a.py call-arg drive 1 74a631d4
        """);
    assertThat(shell.run("check").exitCode()).isZero();
    assertThat(shell.run("check --no-baseline").exitCode()).isEqualTo(1);
  }
}
