package plausi.config;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackageMetadataTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      >=3.9 | 11
      >=3.12 | 12
      >3.11 | 11
      >=3.13.2 | 13
      >= 3.15.0rc1 | 15
      >=3.8, <3.11 | 10
      <=3.11 | 11
      ==3.9.* | 9
      ~=3.9 | 11
      ~=3.9.2 | 9
      >=2.7, !=3.11.*, <4 | 12
      <3 | 11
      ^3.12 | 11
      """)
  void theNearestAllowedVersion(String specifiers, int minor) {
    assertThat(RequiredPython.parse(specifiers).nearest(new PythonVersion(3, 11)))
        .isEqualTo(new PythonVersion(3, minor));
  }

  @Test
  void onlyTheProjectTableCounts() {
    String other = "[tool.other]\nrequires-python = '>=3.8'\n";
    assertThat(PackageMetadata.ofPyproject(other).python()).isEqualTo(RequiredPython.ANY);
    assertThat(
            PackageMetadata.ofPyproject(
                    "[project]\r\ndependencies = [\r\n]\r\nrequires-python = \">=3.12\" # why\r\n"
                        + other)
                .python())
        .isEqualTo(RequiredPython.parse(">=3.12"));
  }

  @Test
  void aScriptsBlockMustBeClosed() {
    String block =
        "#!/bin/env python\n# /// script\n# requires-python = '>=3.12'\n# dependencies = [\n";
    RequiredPython python = RequiredPython.parse(">=3.12");
    assertThat(PackageMetadata.ofScript(block + "#   'rich',\n# ]\n# ///\n"))
        .isEqualTo(new PackageMetadata(python, true));
    assertThat(PackageMetadata.ofScript(block + "#\n# ]\n# ///"))
        .isEqualTo(new PackageMetadata(python, false));
    assertThat(PackageMetadata.ofScript(block + "# ]\nimport rich\n# ///\n")).isNull();
    assertThat(PackageMetadata.ofScript("text = '# /// script'\n# ///\n")).isNull();
  }
}
