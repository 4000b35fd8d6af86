package plausi.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static plausi.lsp.TestClient.json;
import static plausi.lsp.TestClient.write;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A change in one file or cell shows in the others. */
class AcrossFilesTest {
  private static final String SHAPES = "def area(width):\n    return width\n";
  private static final String CALLER = "from shapes import area\nprint(area(1))\n";

  @TempDir Path root;

  @Test
  void anUnsavedEditReachesOtherOpenFilesUntilItIsClosed() throws IOException {
    write(root.resolve("shapes.py"), SHAPES);
    try (TestClient client = TestClient.start(root)) {
      client.open("main.py", CALLER);
      client.open("shapes.py", SHAPES);
      client.awaitCodes("main.py");
      client.replace("shapes.py", "width", "width, height");
      Reply diagnostic = client.awaitCodes("main.py", "call-arg").at("0");
      assertThat(diagnostic.text("message")).contains("height");
      assertThat(diagnostic.number("severity")).isOne();
      assertThat(diagnostic.text("relatedInformation.0.location.uri"))
          .isEqualTo(client.uri("shapes.py"));
      assertThat(Path.of(URI.create(diagnostic.text("codeDescription.href"))))
          .content()
          .contains("call-arg");
      client.closeDocument("shapes.py");
      client.awaitCodes("main.py");
    }
  }

  @Test
  void untitledBuffersAndUnsavedFilesCanImport() throws IOException {
    try (TestClient client = TestClient.start(root)) {
      client.open("untitled:Untitled-1", CALLER);
      client.open("shapes.py", "def area(): pass\n");
      client.awaitCodes("untitled:Untitled-1", "call-arg");
    }
  }

  @Test
  void aLoneFileSeesItsNeighbours() throws IOException {
    write(root.resolve("shapes.py"), "def area(): pass\n");
    try (TestClient client =
        new TestClient(Wire.inProcess(), root).initialize(Map.of("rootUri", json("null")))) {
      client.open("main.py", CALLER);
      client.awaitCodes("main.py", "call-arg");
      client.open("untitled:1", "wrong\n");
      client.awaitCodes("untitled:1", "name-defined");
    }
  }

  @Test
  void workspaceModeShowsCallersThatAreNotOpen() throws IOException {
    write(root.resolve("shapes.py"), SHAPES);
    write(root.resolve("main.py"), CALLER + "list = 1\n");
    try (TestClient client =
        TestClient.start(root, TestClient.RICH, "{diagnosticMode: 'workspace'}")) {
      client.open("shapes.py", SHAPES);
      client.replace("shapes.py", "width", "width, height");
      client.awaitCodes("main.py", "call-arg");
      client.replace("shapes.py", "height", "height=1");
      client.awaitCodes("main.py");
      client.replace("shapes.py", "=1", "");
      client.awaitCodes("main.py", "call-arg");
      client.notify(
          "workspace/didChangeConfiguration",
          json("{settings: {plausi: {diagnosticMode: 'openFiles'}}}"));
      client.awaitCodes("main.py");
    }
  }

  @Test
  void notebookCellsShareAScope() throws IOException {
    try (TestClient client = TestClient.start(root)) {
      List<String> cells =
          client.openNotebook(
              "plot.ipynb",
              "%matplotlib inline\n!ls 😀\n" + SHAPES,
              "print('😀')\r\nprint('😀', area())");
      String first = cells.get(0);
      String second = cells.get(1);
      Reply diagnostic = client.awaitCodes(second, "call-arg").at("0");
      assertThat(diagnostic.number("range.start.line")).isOne();
      assertThat(diagnostic.text("relatedInformation.0.location.uri")).isEqualTo(first);
      assertThat(diagnostic.number("relatedInformation.0.location.range.start.line")).isEqualTo(2);
      client.awaitCodes(first);

      client.changeCells(
          "plot.ipynb",
          Map.of(
              "textContent",
              List.of(
                  Map.of(
                      "document",
                      client.nextVersion(first),
                      "changes",
                      List.of(Map.of("text", "def area(): pass"))))));
      client.awaitCodes(second);
      client.changeCells(
          "plot.ipynb",
          json(
              "{structure: {array: {start: 0, deleteCount: 1}, didClose: [{uri: '"
                  + first
                  + "'}]}}"));
      client.awaitCodes(second, "name-defined");
      client.changeCells(
          "plot.ipynb",
          Map.of(
              "structure",
              Map.of(
                  "array",
                  json("{start: 0, deleteCount: 0, cells: [{kind: 2, document: 'cell:new'}]}"),
                  "didOpen",
                  List.of(client.item("cell:new", SHAPES)))));
      client.awaitCodes(second, "call-arg");
    }
  }

  @Test
  void noticesPackagesAndGeneratedModules() throws IOException {
    Path site = environment();
    write(root.resolve(".gitignore"), "generated.py\n");
    try (TestClient client = TestClient.start(root, "{}", "{python: '.venv'}")) {
      client.open(
          "main.py", "import installed\nimport generated\ninstalled.run(1)\ngenerated.run(1)\n");
      client.awaitCodes("main.py", "import-not-found", "import-not-found");
      write(site.resolve("installed.py"), "def run(): pass\n");
      client.awaitCodes("main.py", "import-not-found", "call-arg");
      write(root.resolve("generated.py"), "def run(): pass\n");
      client.awaitCodes("main.py", "call-arg", "call-arg");
      write(root.resolve("generated.py"), "def run(times): pass\n");
      client.awaitCodes("main.py", "call-arg");
    }
  }

  @Test
  void importsFollowFilesThatAreCreatedChangedAndRenamed() throws IOException {
    environment();
    try (TestClient client = TestClient.start(root, "{}", "{python: '.venv'}")) {
      client.open("main.py", "from geometry.shapes import area\narea(1)\n");
      client.awaitCodes("main.py", "import-not-found");
      write(root.resolve("geometry/shapes.py"), "def area(): pass\n");
      client.awaitCodes("main.py", "call-arg");
      write(root.resolve("geometry/shapes.py"), "def area(width): pass\n");
      client.awaitCodes("main.py");
      Files.move(root.resolve("geometry"), root.resolve("algebra"));
      client.awaitCodes("main.py", "import-not-found");
    }
  }

  @Test
  void aFolderBehindALinkIsOneProject() throws IOException {
    Path real = root.resolve("real");
    write(real.resolve("shapes.py"), "def area(width): pass\n");
    Path link = Files.createSymbolicLink(root.resolve("the link"), real);
    try (TestClient client =
        TestClient.start(link, TestClient.RICH, "{diagnosticMode: 'workspace'}")) {
      client.open(real.resolve("shapes.py").toUri().toString(), "def area(width, height): pass\n");
      client.open("main.py", "import shapes\nshapes.area(1)\n");
      assertThat(
              client.awaitCodes("main.py", "call-arg").text("0.relatedInformation.0.location.uri"))
          .isEqualTo(real.resolve("shapes.py").toUri().toString());
    }
  }

  private Path environment() throws IOException {
    write(root.resolve(".venv/pyvenv.cfg"), "version = 3.12.1\n");
    return Files.createDirectories(root.resolve(".venv/lib/python3.12/site-packages"));
  }
}
