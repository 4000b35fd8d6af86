package plausi.infer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plausi.config.Severity;
import plausi.fixtures.TestProject;

class RemovedNamesTest {
  private static final String MAIN =
      """
      import configparser
      configparser.SafeConfigParser
      configparser.RawConfigParser().readfp
      configparser.undocumented
      """;
  private static final String LIBRARY =
      """
      undocumented = 1
      class RawConfigParser:
          def readfp(self, file): pass
      class SafeConfigParser: pass
      """;

  @Test
  void anOlderLibraryVouchesOnlyForWhatStubsLeaveOut(@TempDir Path root) throws IOException {
    Map<String, String> files =
        Map.of(
            "main.py",
            MAIN,
            ".old/bin/python3",
            "",
            ".old/lib/python3.11/os.py",
            "",
            ".old/lib/python3.11/configparser.py",
            LIBRARY);
    List<String> settings = List.of("python = '.old'\npython-version = '3.13'");
    assertThat(TestProject.findings(TestProject.open(root, files, settings)).get("main.py"))
        .filteredOn(finding -> finding.severity() == Severity.ERROR)
        .map(finding -> MAIN.substring(finding.range().start(), finding.range().end()))
        .containsExactly("SafeConfigParser", "readfp");
  }
}
