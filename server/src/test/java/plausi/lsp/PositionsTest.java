package plausi.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static plausi.lsp.TestClient.json;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Positions and URIs, as the different clients spell them. */
class PositionsTest {
  @TempDir Path root;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      []                    | utf-16 | 13 | 2
      ["utf-32", "utf-16"]  | utf-32 | 12 | 1
      ["morse", "utf-8"]    | utf-8  | 16 | 4
      """)
  void countsColumnsInTheNegotiatedUnit(String offered, String chosen, int column, int emojiWidth)
      throws IOException {
    try (TestClient client =
        TestClient.start(root, "{general: {positionEncodings: " + offered + "}}", "{}")) {
      assertThat(client.capabilities().text("positionEncoding")).isEqualTo(chosen);
      client.open("a.py", "print('😀é', 01234)\n");
      assertThat(client.awaitCodes("a.py", "syntax").at("0.range").asRange())
          .isEqualTo("0:" + column + "-0:" + (column + 5));
      client.change("a.py", edit(0, column, 0, column + 5, "'😀', 07"));
      int shifted = column + 4 + emojiWidth;
      assertThat(client.awaitCodes("a.py", "syntax").at("0.range").asRange())
          .isEqualTo("0:" + shifted + "-0:" + (shifted + 2));
    }
  }

  @Test
  void oldLspModeCountsCodePointsWithoutSayingSo() throws IOException {
    try (TestClient client =
        new TestClient(Wire.inProcess(), root)
            .initialize(Map.of("clientInfo", Map.of("name", "emacs")))) {
      assertThat(client.capabilities().text("positionEncoding")).isEqualTo("utf-32");
    }
  }

  @Test
  void linesEndAtLfCrlfAndCrButNotAtAFormFeed() throws IOException {
    try (TestClient client = TestClient.start(root)) {
      client.open("a.py", "a = 1\r\n\fb = 2\rc = '\u2028'\nprint(01234)\r\n");
      assertThat(client.awaitCodes("a.py", "syntax").at("0.range").asRange()).isEqualTo("3:6-3:11");
      client.change("a.py", edit(3, 6, 3, 7, ""));
      client.awaitCodes("a.py");
    }
  }

  @Test
  void clampsEditsThatAreOutOfRange() throws IOException {
    try (TestClient client = TestClient.start(root)) {
      client.open("a.py", "a = 1\r\nb = 2\r\n");
      client.change(
          "a.py",
          edit(0, 999, 0, 999, " + 011"),
          edit(50, 3, 60, 0, "022"),
          edit(1, 5, 1, 4, "03333"),
          edit(-1, -1, 0, -4, ""));
      assertThat(client.awaitCodes("a.py", "syntax", "syntax", "syntax").items())
          .extracting(diagnostic -> diagnostic.at("range").asRange())
          .containsExactly("0:8-0:11", "1:4-1:9", "2:0-2:3");
      client.change("a.py", Map.of("text", "pass"));
      client.awaitCodes("a.py");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "my%20caf%C3%A9/a%2Bb.py",
        "my%20caf%c3%a9/a+b.py",
        "my café/a+b.py",
        "x/../my%20café/a+b.py"
      })
  void takesAnySpellingAndRepliesInTheClients(String spelling) throws IOException {
    String canonical = root.toUri() + "my%20caf%C3%A9/a+b.py";
    TestClient.write(Path.of(URI.create(canonical)), "");
    try (TestClient client = TestClient.start(root)) {
      String uri = root.toUri() + spelling;
      client.open(uri, "break\n");
      client.awaitCodes(uri, "syntax");
      client.notify(
          "textDocument/didChange",
          json(
              "{textDocument: {uri: '"
                  + canonical
                  + "', version: 2}, contentChanges: [{text: 'pass'}]}"));
      client.nextVersion(uri);
      client.awaitCodes(uri);
    }
  }

  @Test
  void driveLettersHaveOneSpelling() {
    assertThat(Uris.identity("file:///c%3A/My%20Code/a.py"))
        .isEqualTo(Uris.identity("file:///C:/My Code/a.py"))
        .isEqualTo(Uris.identity("file://localhost/c:/My%20Code/a.py"))
        .isNotEqualTo(Uris.identity("file:///d:/My%20Code/a.py"));
  }

  @Test
  void closedFilesAreNamedAsTheClientNamedTheirFolder() throws IOException {
    TestClient.write(root.resolve("real/my café.py"), "break\n");
    Path link = Files.createSymbolicLink(root.resolve("the link"), root.resolve("real"));
    try (TestClient client =
        TestClient.start(link, TestClient.RICH, "{diagnosticMode: 'workspace'}")) {
      client.awaitCodes("my café.py", "syntax");
      // Eglot opens the file by its real name.
      String real = root.resolve("real/my café.py").toUri().toString();
      client.open(real, "break\ncontinue\n");
      client.awaitCodes(real, "syntax", "syntax");
      client.awaitCodes("my café.py");
    }
  }

  private static Map<String, Object> edit(
      int line, int column, int endLine, int endColumn, String text) {
    return Map.of(
        "text",
        text,
        "range",
        Map.of(
            "start",
            Map.of("line", line, "character", column),
            "end",
            Map.of("line", endLine, "character", endColumn)));
  }
}
