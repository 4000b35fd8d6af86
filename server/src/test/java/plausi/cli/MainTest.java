package plausi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import plausi.checker.Rules;
import plausi.cli.Shell.Result;
import plausi.config.Keywords;

final class MainTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Subcommands.class)
  void everyCommandHasHelpAndCompletion(Subcommands command) {
    Shell shell = new Shell(folder);
    String name = Keywords.of(command);
    Result help = shell.run(name + " --help");
    assertThat(help.exitCode()).isZero();
    assertThat(help.out()).startsWith("Usage: plausi " + name);
    assertThat(shell.run("--help").out()).contains("\n  " + name + " ");
    assertThat(shell.run("completion").out()).contains("_picocli_plausi_" + name);
  }

  @Test
  void versionAndBareCommand() {
    assertThat(new Shell(folder).run("--version").out()).matches("plausi \\S+\n");
    Result bare = new Shell(folder).run("");
    assertThat(bare.exitCode()).isEqualTo(2);
    assertThat(bare.err()).startsWith("Usage: plausi");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      chekc | did you mean 'check'?
      app.py | run 'plausi check app.py'
      check --selct syntax | did you mean '--select'?
      check --select syntx | unknown rule 'syntx'; did you mean 'syntax'?
      check --profile strikt | did you mean 'strict'?
      check --output-format xml | --output-format
      check --output-format | --output-format
      check --python-version 2.7 | 'python-version' must be
      check --python nowhere/python | does not exist
      check missing.py | missing.py: no such file or folder
      check --config missing.toml | missing.toml: no such file or folder
      check --baseline missing.txt | missing.txt does not exist
      check --threads 0 | --threads
      check --watch --fix | cannot be combined
      check - . | standard input
      check --statistics --output-format sarif | text or json
      explain sintax | did you mean 'syntax'?
      pystrict3 | FILES
      pystrict3 missing.py | no such file
      """)
  void misuseExitsWithTwoAndNamesTheCause(String commandLine, String message) {
    Result result = new Shell(folder).run(commandLine);
    assertThat(result.err()).contains(message).doesNotContain("\tat ");
    assertThat(result.out()).isEmpty();
    assertThat(result.exitCode()).isEqualTo(2);
  }

  @Test
  void explainListsTheRulesAndPrintsOne() {
    assertThat(new Shell(folder).run("explain").out().lines().map(line -> line.split(" ", 2)[0]))
        .containsExactlyElementsOf(Rules.codes());
    assertThat(new Shell(folder).run("explain unused-ignore").out())
        .startsWith("# unused-ignore\n")
        .contains("Default: off", "Wrong:", "Right:");
  }
}
