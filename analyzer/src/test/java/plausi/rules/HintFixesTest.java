package plausi.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plausi.fixtures.TestProject;
import plausi.text.TextEdit;

/** Applies the fixes of the rules about unused code and style; {@code ~} ends a line. */
final class HintFixesTest {
  @TempDir Path root;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          unused-import | import os  # why~x = 1~ | x = 1~
          unused-import | import os, re~re~ | import re~re~
          unused-import | from os import (~  sep,~  name,~)~sep~ | from os import (~  sep,~)~sep~
          unused-import | if input():~  import os~ | if input():~  pass~
          unused-import | import os; x = 1~ | pass; x = 1~
          repeated-import | import os~import os | import os~
          unused-variable | def f():~  x = (input())~ | def f():~  (input())~
          unused-variable | def f(a):~  with (a) as b: pass~ | def f(a):~  with (a): pass~
          unreachable | def f():~  return~  f()~  f()~f()~ | def f():~  return~f()~
          inconsistent-return | def f(a):~  if a: return~  return 1~ | def f(a):~  if a: return None~  return 1~
          string-iteration | for a in ("bc"): pass~ | for a in ("bc",): pass~
          """)
  void theFixGivesThisText(String code, String before, String after) throws IOException {
    String text = before.replace('~', '\n');
    List<Finding> findings =
        TestProject.findings(
                TestProject.open(
                    root.toRealPath(),
                    Map.of("main.py", text),
                    List.of("select = ['" + code + "']")))
            .get("main.py");
    assertThat(findings).hasSize(1);
    assertThat(TextEdit.apply(text, findings.get(0).fixes().get(0).edits()))
        .isEqualTo(after.replace('~', '\n'));
  }
}
