package plausi.lsp;

import static org.assertj.core.api.Assertions.assertThat;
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

/** Projects that reach beyond their own files, and editors that say less than they might. */
class SetupsTest {
  private static final String WATCHING =
      "{workspace: {didChangeWatchedFiles: {dynamicRegistration: true}}}";

  @TempDir Path top;

  private static Path environment(Path folder, String version) throws IOException {
    Path site = Files.createDirectories(folder.resolve("lib/python" + version + "/site-packages"));
    write(folder.resolve("pyvenv.cfg"), "version = " + version + ".0\n");
    return site;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "app/shapes/sums.py",
        "app/ignored/shapes/sums.py",
        "app/excluded/shapes/sums.py",
        "editable/shapes/sums.py",
        "stubs/shapes/sums.pyi"
      })
  void followsAnImportedModuleThatTheEditorNeverReportsOn(String name) throws IOException {
    Path root = top.resolve("app");
    Path module = top.resolve(name);
    write(
        environment(root.resolve(".venv"), "3.13").resolve("a.pth"),
        top.resolve("editable") + "\n");
    Files.createDirectories(top.resolve("editable"));
    write(root.resolve(".gitignore"), "ignored/\n");
    write(
        root.resolve("plausi.toml"),
        "python = '.venv'\nexclude = ['excluded']\nsource-roots = ['ignored', 'excluded']\nstub-paths = ['../stubs']\n");
    for (String folder : List.of("app/ignored", "app/excluded", "stubs")) {
      Files.createDirectories(top.resolve(folder));
    }
    write(module.resolveSibling(name.endsWith("i") ? "__init__.pyi" : "__init__.py"), "");
    write(module, "def area(side): ...\n");
    try (TestClient client = TestClient.start(root, WATCHING, "{}")) {
      client.open("a.py", "from shapes.sums import area\narea(1, 2)\n");
      client.awaitCodes("a.py", "call-arg");
      write(module, "def area(width, height): ...\n");
      client.awaitCodes("a.py");
      write(module, "def area(): ...\n");
      client.awaitCodes("a.py", "call-arg");
    }
  }

  @Test
  void followsANestedProjectAsItAppearsAndGoes() throws IOException {
    write(top.resolve("pyproject.toml"), "");
    write(top.resolve("service/a.py"), "print(injected)\n");
    write(top.resolve("service/b.py"), "print(injected)\n");
    try (TestClient client = TestClient.start(top, "{}", "{diagnosticMode: 'workspace'}")) {
      client.open("service/a.py", "print(injected)\n");
      client.awaitCodes("service/a.py", "name-defined");
      client.awaitCodes("service/b.py", "name-defined");
      write(top.resolve("service/plausi.toml"), "extra-builtins = ['injected']\n");
      client.awaitCodes("service/a.py");
      client.awaitCodes("service/b.py");
      Files.delete(top.resolve("service/plausi.toml"));
      client.awaitCodes("service/a.py", "name-defined");
    }
  }

  @Test
  void aNewNeighboursPackageIsFound() throws IOException {
    write(top.resolve("pyproject.toml"), "");
    write(top.resolve("libs/geometry/src/shapes/__init__.py"), "def area(side): ...\n");
    try (TestClient client = TestClient.start(top)) {
      client.open("a.py", "import shapes\nshapes.area()\nprint(missing)\n");
      client.awaitCodes("a.py", "name-defined");
      write(top.resolve("libs/geometry/pyproject.toml"), "");
      client.awaitCodes("a.py", "call-arg", "name-defined");
    }
  }

  @Test
  void referencesReachBeyondANestedProject() throws IOException {
    write(top.resolve(".git/HEAD"), "");
    write(top.resolve("geometry/pyproject.toml"), "");
    write(top.resolve("geometry/shapes/__init__.py"), "def area(): ...\n");
    write(top.resolve("service/pyproject.toml"), "");
    write(top.resolve("service/a.py"), "import shapes\nshapes.area()\n");
    try (TestClient client = TestClient.start(top)) {
      client.open("geometry/shapes/__init__.py", "def area(): ...\n");
      Reply found =
          client.request(
              "textDocument/references",
              Map.of(
                  "textDocument", Map.of("uri", client.uri("geometry/shapes/__init__.py")),
                  "position", Map.of("line", 0, "character", 5),
                  "context", Map.of("includeDeclaration", false)));
      assertThat(found.each("uri")).containsExactly(client.uri("service/a.py"));
    }
  }

  @Test
  void theEditorsInterpreterGivesWayToTheProjects() throws IOException {
    environment(top.resolve("old"), "3.9");
    environment(top.resolve("new"), "3.13");
    try (TestClient client = TestClient.start(top, "{}", "{defaultPython: 'old'}")) {
      client.open("a.py", "type Size = int\n");
      client.awaitCodes("a.py", "syntax");
      write(top.resolve("plausi.toml"), "python = 'new'\n");
      client.awaitCodes("a.py");
    }
  }

  @Test
  void aScriptsMetadataCountsAsItIsTyped() throws IOException {
    write(top.resolve("plausi.toml"), "python-version = '3.9'\n");
    try (TestClient client = TestClient.start(top)) {
      client.open("a.py", "# /// script\n# ///\ntype Size = int\n");
      client.awaitCodes("a.py", "syntax");
      client.replace("a.py", "script", "script\n# requires-python = '>=3.12'");
      client.awaitCodes("a.py");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "untitled:Untitled-1.ipynb?jupyter-notebook",
        "untitled:/Interactive-1.interactive"
      })
  void anUnsavedNotebookIsANotebook(String uri) throws IOException {
    String cell = "vscode-notebook-cell:Untitled-1#first";
    String code = "%matplotlib inline\ndisplay(await missing)\n";
    try (TestClient client =
        TestClient.start(top, "{notebookDocument: {synchronization: {}}}", "{}")) {
      client.notify(
          "notebookDocument/didOpen",
          Map.of(
              "notebookDocument",
              Map.of(
                  "uri",
                  uri,
                  "notebookType",
                  "jupyter-notebook",
                  "version",
                  1,
                  "cells",
                  List.of(Map.of("kind", 2, "document", cell))),
              "cellTextDocuments",
              List.of(Map.of("uri", cell, "languageId", "python", "version", 1, "text", code))));
      client.awaitCodes(cell, "name-defined");
    }
  }

  @Test
  void windowsSharesKeepTheirHost() {
    for (String host : List.of("wsl$", "wsl%24")) {
      assertThat(Uris.sharedFile(host, "/Ubuntu/a%20b+c/größe.py"))
          .isEqualTo("\\\\wsl$\\Ubuntu\\a b+c\\größe.py");
    }
    assertThat(Uris.withHost("file:////wsl$/Ubuntu/a.py")).isEqualTo("file://wsl%24/Ubuntu/a.py");
    assertThat(Uris.withHost("file:///C:/a.py")).isEqualTo("file:///C:/a.py");
  }
}
