package plausi.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import plausi.checker.Rules;
import plausi.config.Severity;
import plausi.fixtures.TestProject;

/** Runs the two examples on each rule's page. */
final class ExamplesTest {
  @TempDir Path scratch;

  static Set<String> codes() {
    return Rules.codes();
  }

  @ParameterizedTest
  @MethodSource("codes")
  void theWrongExampleIsReportedAndTheRightOneIsClean(String code) throws IOException {
    RuleInfo info = Rules.info(code);
    assertThat(findings("wrong", info.wrong(), code)).map(Finding::code).contains(code);
    assertThat(findings("right", info.right(), code))
        .filteredOn(finding -> finding.code().equals(code) || finding.severity() != Severity.HINT)
        .isEmpty();
  }

  private List<Finding> findings(String folder, String example, String code) throws IOException {
    return TestProject.findings(
            TestProject.open(
                scratch.toRealPath().resolve(folder),
                Examples.files(example),
                List.of("extend-select = ['" + code + "']")))
        .values()
        .stream()
        .flatMap(List::stream)
        .toList();
  }
}
