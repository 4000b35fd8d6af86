package plausi.rules.docstrings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import plausi.docstring.Definition;
import plausi.fixtures.TestProject;
import plausi.index.ParsedFile;
import plausi.rules.Finding;
import plausi.text.LineIndex;
import plausi.workspace.Project;

/** Runs the docstring traps. A marker on a header expects a finding there or in the docstring. */
final class DocstringCasesTest {
  private static final Pattern MARKER = Pattern.compile("# warning: ([a-z, -]+)");

  @TempDir Path root;

  @TestFactory
  Stream<DynamicTest> cases() throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> listed = Files.list(Path.of("../test-fixtures/cases/docstrings"))) {
      for (Path path : listed.toList()) {
        files.put(path.getFileName().toString(), Files.readString(path));
      }
    }
    assertThat(files).isNotEmpty();
    Project project =
        TestProject.open(
            root, files, List.of("select = ['doc-param-*', 'doc-return-count', 'doc-markup']"));
    return TestProject.findings(project).entrySet().stream()
        .map(
            each ->
                DynamicTest.dynamicTest(
                    each.getKey(),
                    () ->
                        compare(
                            project.program().file(root.resolve(each.getKey())), each.getValue())));
  }

  private static void compare(ParsedFile file, List<Finding> findings) {
    LineIndex lines = file.lines();
    List<String> expected = new ArrayList<>();
    for (Matcher marker = MARKER.matcher(file.text()); marker.find(); ) {
      for (String code : marker.group(1).split(", ", -1)) {
        expected.add(lines.lineOf(marker.start()) + 1 + " " + code);
      }
    }
    List<String> found = new ArrayList<>();
    for (Finding finding : findings) {
      Definition owner =
          Objects.requireNonNull(
              Definition.at(Definition.allIn(file.tree()), finding.range().start()));
      assertThat(finding.range().end()).isLessThanOrEqualTo(owner.body().get(0).end());
      found.add(lines.lineOf(owner.name().start()) + 1 + " " + finding.code());
    }
    assertThat(found).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
  }
}
