package plausi.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static plausi.lsp.TestClient.json;
import static plausi.lsp.TestClient.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.project.Program;
import plausi.workspace.Project;
import plausi.workspace.ProjectSettings;
import plausi.workspace.baseline.Baseline;
import plausi.workspace.baseline.Fingerprint;

/** Changes that come from outside the open documents. */
class DiskAndSettingsTest {
  private static final String WATCHING =
      "{workspace: {didChangeWatchedFiles: {dynamicRegistration: true}}}";

  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void followsFilesThatAreCreatedChangedAndRenamed(boolean watches) throws IOException {
    try (TestClient client =
        TestClient.start(root, watches ? WATCHING : "{}", "{diagnosticMode: 'workspace'}")) {
      if (watches) {
        Reply registration = client.awaitMethod("client/registerCapability").at("registrations.0");
        assertThat(registration.text("method")).isEqualTo("workspace/didChangeWatchedFiles");
        assertThat(registration.text("registerOptions.watchers.1.globPattern"))
            .contains("py,pyi,ipynb");
      }
      write(root.resolve("geometry/shapes.py"), "break\n");
      tell(client, watches, "geometry", 1);
      client.awaitCodes("geometry/shapes.py", "syntax");
      write(root.resolve("geometry/shapes.py"), "break\ncontinue\n");
      tell(client, watches, "geometry/shapes.py", 2);
      client.awaitCodes("geometry/shapes.py", "syntax", "syntax");
      Files.move(root.resolve("geometry"), root.resolve("algebra"));
      tell(client, watches, "geometry", 3);
      client.awaitCodes("geometry/shapes.py");
      client.awaitCodes("algebra/shapes.py", "syntax", "syntax");
      Files.delete(root.resolve("algebra/shapes.py"));
      tell(client, watches, "algebra/shapes.py", 3);
      client.awaitCodes("algebra/shapes.py");
    }
  }

  @Test
  void followsFoldersThatAreAddedAndRemoved() throws IOException {
    write(root.resolve("one/a.py"), "break\n");
    write(root.resolve("two/b.py"), "break\n");
    try (TestClient client =
        TestClient.start(root.resolve("one"), "{}", "{diagnosticMode: 'workspace'}")) {
      client.open("open.py", "break\n");
      client.awaitCodes("a.py", "syntax");
      client.notify(
          "workspace/didChangeWorkspaceFolders",
          Map.of(
              "event", Map.of("added", List.of(folder("two")), "removed", List.of(folder("one")))));
      client.awaitCodes(root.resolve("two/b.py").toUri().toString(), "syntax");
      client.awaitCodes("a.py");
      client.replace("open.py", "break", "continue");
      client.awaitCodes("open.py", "syntax");
    }
  }

  @Test
  void reloadsSettingsAndReportsBadOnes() throws IOException {
    try (TestClient client = TestClient.start(root)) {
      client.open("a.py", undocumented("known"));
      client.awaitCodes("a.py", "doc-param-missing");
      write(root.resolve("plausi.toml"), "ignore = ['doc-param-missing']\nignroe = []\n");
      client.awaitCodes("a.py");
      assertThat(client.awaitMethod("window/showMessage").text("message"))
          .contains("plausi.toml:2", "did you mean 'ignore'");
      assertThat(
              client
                  .awaitDiagnostics("plausi.toml", shown -> shown.has("0"))
                  .number("0.range.start.line"))
          .isOne();
      write(root.resolve("plausi.toml"), "[[[");
      client.awaitCodes("a.py", "doc-param-missing");
      Files.delete(root.resolve("plausi.toml"));
      client.awaitCodes("plausi.toml");
    }
  }

  @Test
  void reloadsTheBaseline() throws IOException {
    Path file = root.resolve("a.py");
    write(file, undocumented("known"));
    Project project = new Project(ProjectSettings.load(root, Map.of()), false);
    project.program().put(Program.prepare(file, Project.read(file)));
    project.program().setIndexComplete(true);
    String baseline =
        project
            .baseline()
            .updated(
                Map.of(file, Fingerprint.of(project.program().file(file), project.findings(file))),
                (path, code) -> true);
    try (TestClient client = TestClient.start(root)) {
      client.open("a.py", undocumented("novel") + undocumented("known"));
      client.awaitCodes("a.py", "doc-param-missing", "doc-param-missing");
      write(root.resolve(Baseline.FILE_NAME), baseline);
      assertThat(client.awaitCodes("a.py", "doc-param-missing").text("0.message"))
          .contains("novel");
    }
  }

  @Test
  void editorSettingsWinAndMayBeNullOrAnEmptyArray() throws IOException {
    write(root.resolve("plausi.toml"), "severity = {doc-param-missing = 'error'}\n");
    try (TestClient client = TestClient.start(root, "{workspace: {configuration: true}}", "null")) {
      client.open("a.py", undocumented("known"));
      awaitSeverity(client, 1);
      for (String unset : List.of("null", "[]", "{severity: [], python: null, inlayHints: []}")) {
        changeSettings(client, "{severity: {'doc-param-missing': 'hint'}}");
        awaitSeverity(client, 4);
        changeSettings(client, unset);
        awaitSeverity(client, 1);
      }
      assertThat(client.seen("window/showMessage")).isEmpty();
      changeSettings(client, "{profile: 'stirct'}");
      assertThat(client.awaitMethod("window/showMessage").text("message")).contains("stirct");
      changeSettings(client, "{diagnosticMode: 'all'}");
      assertThat(client.awaitMethod("window/showMessage").text("message"))
          .contains("'openFiles' or 'workspace'");
      changeSettings(client, "{python: '/no/such/python'}");
      assertThat(client.awaitMethod("window/showMessage").text("message"))
          .contains("/no/such/python");
    }
  }

  @Test
  void laterSettingsCannotAllowImports() {
    ClientSettings later =
        ClientSettings.DEFAULT.with(
            new Json(
                json("{importAny: true, 'import-any': true, import_any: true, profile: 'all'}")));
    assertThat(later.overrides()).containsOnlyKeys("profile");
  }

  private static String undocumented(String name) {
    return "def take_%s(first, %<s):\n    ''':param first: One.'''\n    return first, %<s\n"
        .formatted(name);
  }

  private Map<String, String> folder(String name) {
    return Map.of("uri", root.resolve(name).toUri().toString(), "name", name);
  }

  private static void tell(TestClient client, boolean watches, String path, int type) {
    if (watches) {
      client.notify(
          "workspace/didChangeWatchedFiles",
          Map.of("changes", List.of(Map.of("uri", client.uri(path), "type", type))));
    }
  }

  private static void changeSettings(TestClient client, String section) {
    client.answerSettingsWith(section);
    client.notify("workspace/didChangeConfiguration", json("{settings: null}"));
  }

  private static void awaitSeverity(TestClient client, int severity) {
    client.awaitDiagnostics(
        "a.py", shown -> shown.each("severity").equals(List.of(String.valueOf(severity))));
  }
}
