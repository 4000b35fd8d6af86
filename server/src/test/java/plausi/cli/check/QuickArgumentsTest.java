package plausi.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

final class QuickArgumentsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a b=c",
        "--force-exclude a -q",
        "--output-format json a --quiet",
        "--output-format=sarif --python=x=y --profile all",
        "--select a,b --select c --ignore d e",
        "--stdin-filename a.py"
      })
  void agreesWithPicocli(String line) {
    String[] arguments = line.split(" ", -1);
    assertThat(QuickArguments.parse(List.of(arguments)))
        .usingRecursiveComparison()
        .isEqualTo(CommandLine.populateCommand(new CheckOptions(), arguments));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--fix a",
        "--select",
        "--select --fix",
        "--output-format JSON",
        "--quiet=false",
        "-- a",
        "- a",
        "--help"
      })
  void leavesTheRestToPicocli(String line) {
    assertThat(QuickArguments.parse(List.of(line.split(" ", -1)))).isNull();
  }
}
