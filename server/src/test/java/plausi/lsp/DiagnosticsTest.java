package plausi.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static plausi.lsp.TestClient.json;
import static plausi.lsp.TestClient.write;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is published, and when. */
class DiagnosticsTest {
  private static final String AS_HINT = "{severity: {'doc-param-unknown': 'hint'}}";
  private static final String SHAPES = "def area(width):\n    return width\n";
  private static final String MISSPELT =
      """
      def area(width):
          \"""Measure 😀.

          :param width: Metres.
          :param colour: Paint.
          \"""
          return width
      """;

  @TempDir Path root;

  @Test
  void aDiagnosticLinksToItsRuleAndToWhatIsRelated() throws IOException {
    try (TestClient client = TestClient.start(root)) {
      client.open("a.py", MISSPELT);
      Reply diagnostic = client.awaitCodes("a.py", "doc-param-unknown").at("0");
      assertThat(diagnostic.number("severity")).isEqualTo(2);
      assertThat(diagnostic.has("tags")).isFalse();
      assertThat(diagnostic.text("relatedInformation.0.location.uri"))
          .isEqualTo(client.uri("a.py"));
      assertThat(diagnostic.at("relatedInformation.0.location.range").asRange())
          .isEqualTo("0:4-0:8");
      assertThat(Path.of(URI.create(diagnostic.text("codeDescription.href"))))
          .content()
          .contains("doc-param-unknown", "Wrong");
    }
  }

  @Test
  void aPlainClientGetsNoExtras() throws IOException {
    try (TestClient client =
        TestClient.start(root, "{textDocument: [], workspace: [], window: null}", AS_HINT)) {
      client.open("a.py", MISSPELT);
      assertThat(
              client
                  .awaitCodes("a.py", "doc-param-unknown")
                  .at("0")
                  .json()
                  .getAsJsonObject()
                  .keySet())
          .containsOnly("range", "severity", "code", "source", "message");
    }
  }

  @Test
  void hintsAreFadedAndClosingClears() throws IOException {
    try (TestClient client = TestClient.start(root, TestClient.RICH, AS_HINT)) {
      client.open("a.py", MISSPELT);
      Reply hint = client.awaitCodes("a.py", "doc-param-unknown").at("0");
      assertThat(hint.number("severity")).isEqualTo(4);
      assertThat(hint.number("tags.0")).isOne();
      client.closeDocument("a.py");
      client.awaitCodes("a.py");
    }
  }

  @Test
  void loneFilesAndUntitledBuffersNeedNoFolder() throws IOException {
    try (TestClient client =
        new TestClient(Wire.inProcess(), root).initialize(Map.of("rootUri", json("null")))) {
      for (String document : List.of("a.py", "script", "untitled:Untitled-1")) {
        client.open(document, "break\n");
        client.awaitCodes(document, "syntax");
      }
    }
  }

  @Test
  void workspaceModeShowsClosedFilesWithoutTheirHints() throws IOException {
    write(root.resolve("a.py"), MISSPELT + "break\n");
    try (TestClient client = TestClient.start(root, TestClient.RICH, AS_HINT)) {
      setMode(client, "workspace");
      client.awaitCodes("a.py", "syntax");
      client.open("a.py", MISSPELT);
      client.awaitCodes("a.py", "doc-param-unknown");
      client.closeDocument("a.py");
      client.awaitCodes("a.py", "syntax");
      setMode(client, "openFiles");
      client.awaitCodes("a.py");
    }
  }

  @Test
  void eachNotebookCellGetsItsOwnDiagnostics() throws IOException {
    try (TestClient client = TestClient.start(root)) {
      List<String> cells =
          client.openNotebook(
              "plot.ipynb", "%matplotlib inline\n!ls 😀", "print('😀')\r\nprint('😀', 0777)");
      assertThat(client.awaitCodes(cells.get(1), "syntax").at("0.range").asRange())
          .isEqualTo("1:12-1:16");
      client.awaitCodes(cells.get(0));

      client.changeCells(
          "plot.ipynb",
          Map.of(
              "textContent",
              List.of(
                  Map.of(
                      "document",
                      client.nextVersion(cells.get(1)),
                      "changes",
                      List.of(Map.of("text", MISSPELT))))));
      Reply related =
          client
              .awaitCodes(cells.get(1), "doc-param-unknown")
              .at("0.relatedInformation.0.location");
      assertThat(related.text("uri")).isEqualTo(cells.get(1));
      assertThat(related.at("range").asRange()).isEqualTo("0:4-0:8");

      client.changeCells(
          "plot.ipynb",
          Map.of(
              "structure",
              Map.of(
                  "array",
                  json("{start: 1, deleteCount: 1, cells: [{kind: 2, document: 'cell:new'}]}"),
                  "didOpen",
                  List.of(client.item("cell:new", "break")),
                  "didClose",
                  List.of(Map.of("uri", cells.get(1))))));
      client.awaitCodes("cell:new", "syntax");
      client.awaitCleared(cells.get(1));
      client.notify(
          "notebookDocument/didClose",
          Map.of(
              "notebookDocument",
              Map.of("uri", client.uri("plot.ipynb")),
              "cellTextDocuments",
              List.of()));
      client.awaitCleared("cell:new");
    }
  }

  @Test
  void aReopenedDocumentIsToldAgain() throws IOException {
    try (TestClient client = TestClient.start(root)) {
      for (int i = 0; i < 10; i++) {
        client.open("a.py", "break\n");
        client.await("diagnostics", message -> message.has("params.diagnostics.0"));
        client.closeDocument("a.py");
      }
    }
  }

  @Test
  void aBurstOfEditsEndsOnTheLastVersionAndNeverGoesBack() throws IOException {
    try (TestClient client = TestClient.start(root)) {
      client.open("a.py", "def f(wrong_0_, wrong_0_): pass\n");
      for (int i = 0; i < 300; i++) {
        client.replace("a.py", "%d_, wrong_%<d".formatted(i), "%d_, wrong_%<d".formatted(i + 1));
      }
      client.awaitCodes("a.py", "syntax");
      List<Reply> all = client.seen("textDocument/publishDiagnostics");
      assertThat(all.stream().map(each -> each.number("version")).toList()).isSorted();
      assertThat(all)
          .allSatisfy(
              each ->
                  assertThat(each.text("diagnostics.0.message"))
                      .contains("wrong_" + (each.number("version") - 1) + "_"));
    }
  }

  @Test
  void librariesAndExcludedFilesAreLeftAlone() throws IOException {
    write(root.resolve("plausi.toml"), "exclude = ['generated']\n");
    try (TestClient client = TestClient.start(root)) {
      for (String file : List.of("generated/a.py", ".venv/lib/python3.12/site-packages/b.py")) {
        client.open(file, "break\n");
        client.awaitCodes(file);
      }
    }
  }

  @Test
  void indexingShowsProgress() throws IOException {
    for (int i = 0; i < 40; i++) {
      write(root.resolve("m" + i + ".py"), SHAPES);
    }
    try (TestClient client = TestClient.start(root)) {
      String token = client.awaitMethod("window/workDoneProgress/create").text("token");
      assertThat(client.awaitMethod("$/progress").text("value.kind")).isEqualTo("begin");
      assertThat(
              client
                  .await("the end", message -> "end".equals(message.text("params.value.kind")))
                  .text("params.token"))
          .isEqualTo(token);
    }
  }

  private static void setMode(TestClient client, String mode) {
    client.notify(
        "workspace/didChangeConfiguration",
        json("{settings: {plausi: {diagnosticMode: '" + mode + "'}}}"));
  }
}
