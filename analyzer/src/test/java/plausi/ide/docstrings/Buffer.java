package plausi.ide.docstrings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import plausi.fixtures.TestProject;
import plausi.index.ParsedFile;
import plausi.rules.Finding;
import plausi.text.TextEdit;
import plausi.workspace.Project;

/** A project's main.py, open with the cursor where the text has a ‸, or else at its start. */
record Buffer(Project project, ParsedFile file, int cursor) {
  static Buffer open(Path parent, String text, String settings, Map<String, String> others)
      throws IOException {
    Path root = Files.createTempDirectory(parent, "project");
    Map<String, String> files = new HashMap<>(others);
    files.put("main.py", text.replace("‸", ""));
    Project project = TestProject.open(root, files, List.of(settings));
    return new Buffer(
        project, project.program().file(root.resolve("main.py")), Math.max(0, text.indexOf('‸')));
  }

  DocstringActions actions() {
    return new DocstringActions(project.program(), project.settings(), project.files());
  }

  DocstringAction action() {
    List<DocstringAction> offered = actions().at(file, cursor);
    assertThat(offered).hasSize(1);
    return offered.get(0);
  }

  List<Finding> findings() {
    return project.findings(file.path());
  }

  String after(List<TextEdit> edits) {
    return TextEdit.apply(file.text(), edits);
  }

  String afterAction() {
    return after(List.of(action().plain()));
  }
}
