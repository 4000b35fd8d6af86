package plausi.lsp.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plausi.lsp.Edits;
import plausi.lsp.Reply;
import plausi.lsp.TestClient;
import plausi.syntax.Parser;

/**
 * Asks for everything at seeded places in whole and cut-off files. With {@code
 * -Dplausi.sweep=FOLDER} it sweeps that project instead of the fixtures.
 */
class SweepTest {
  private static final List<String> METHODS =
      List.of(
          "hover", "completion", "signatureHelp", "codeAction", "definition", "documentHighlight");
  private static final int MOST_FILES = 100;
  private static final int CUTS = 4;
  private static final int PLACES = 18;

  private final Random random = new Random(Long.getLong("plausi.seed", 5));
  private final Map<String, Integer> answered = new TreeMap<>();
  private int asked;

  @Test
  void nothingFailsInAProject() throws IOException {
    Path root =
        Path.of(System.getProperty("plausi.sweep", "../test-fixtures/cases/crashes"))
            .toAbsolutePath()
            .normalize();
    List<Path> files;
    try (Stream<Path> all = Files.walk(root)) {
      files = all.filter(file -> file.toString().endsWith(".py")).sorted().toList();
    }
    try (TestClient client = start(root)) {
      for (int i = 0; i < files.size(); i += 1 + files.size() / MOST_FILES) {
        sweep(client, files.get(i));
      }
    }
    System.out.println(asked + " places; answers: " + answered);
    assertThat(asked).isGreaterThan(1000);
    assertThat(answered).containsKeys(METHODS.toArray(String[]::new));
  }

  @Test
  void nothingFailsInTheBundledStubs(@TempDir Path root) throws IOException {
    try (TestClient client = start(root)) {
      for (String module : List.of("functools", "dataclasses", "enum", "json", "re", "pathlib")) {
        client.open(module + "_user.py", "import " + module);
        Reply stub = client.request("textDocument/definition", client.at(module + "_user.py", 8));
        sweep(client, Path.of(URI.create(stub.text("0.uri"))));
      }
    }
    assertThat(answered).containsKeys("hover", "completion", "definition");
  }

  private static TestClient start(Path root) {
    TestClient client =
        TestClient.start(
            root, TestClient.RICH, "{inlayHints: {parameterNames: true, returnTypes: true}}");
    client.request("workspace/symbol", Map.of("query", "-"));
    return client;
  }

  private void sweep(TestClient client, Path file) throws IOException {
    String uri = file.toUri().toString();
    String whole = Files.readString(file);
    if (whole.isEmpty()) {
      return;
    }
    client.open(uri, whole);
    askAboutTheFile(client, uri);
    for (int i = 0; i < PLACES; i++) {
      askAt(client, uri, random.nextInt(whole.length()));
    }
    for (int i = 0; i < CUTS; i++) {
      int cut = random.nextInt(whole.length());
      cut -= Character.isLowSurrogate(whole.charAt(cut)) ? 1 : 0;
      // Half the time the rest of the file stays, as it does below a line that is being typed.
      int lineEnd = whole.indexOf('\n', cut);
      String rest = i % 2 == 0 || lineEnd < 0 ? "" : whole.substring(lineEnd);
      client.closeDocument(uri);
      client.open(uri, whole.substring(0, cut) + rest);
      askAboutTheFile(client, uri);
      askAt(client, uri, cut);
      askAt(client, uri, Math.max(0, cut - random.nextInt(20)));
    }
    client.closeDocument(uri);
  }

  private void askAboutTheFile(TestClient client, String uri) {
    String text = client.text(uri);
    Map<String, Object> params = client.at(uri, 0);
    params.put(
        "range",
        Map.of("start", Edits.position(text, 0), "end", Edits.position(text, text.length())));
    ask(client, uri, "documentSymbol", params);
    ask(client, uri, "inlayHint", params);
    params.put("context", Map.of("only", List.of("quickfix")));
    for (Reply action : ask(client, uri, "codeAction", params).items()) {
      String fixed = client.edited(action.at("edit")).get(uri);
      if (fixed != null && Parser.parse(text).problems().isEmpty()) {
        assertThat(Parser.parse(fixed).problems()).as("%s in %s", action, uri).isEmpty();
      }
    }
  }

  private void askAt(TestClient client, String uri, int offset) {
    asked++;
    METHODS.forEach(method -> ask(client, uri, method, client.at(uri, offset)));
  }

  private Reply ask(TestClient client, String uri, String method, Map<String, Object> params) {
    Reply response = client.response(client.send("textDocument/" + method, params));
    assertThat(response.text("error.message"))
        .as("%s at %s in %s of length %s", method, params, uri, client.text(uri).length())
        .isNull();
    Reply result = response.at("result");
    if (result.json().isJsonObject() || !result.items().isEmpty()) {
      answered.merge(method, 1, Integer::sum);
    }
    return result;
  }
}
