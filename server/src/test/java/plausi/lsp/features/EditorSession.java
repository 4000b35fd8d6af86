package plausi.lsp.features;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import plausi.lsp.Reply;
import plausi.lsp.TestClient;

/** A client on a project of its own. In the texts that it is given, ‸ marks the cursor. */
abstract class EditorSession {
  private static final String CURSOR = "‸";
  static final String MAIN = "main.py";

  @TempDir Path root;
  TestClient client;
  String capabilities = TestClient.RICH;
  String options = "{}";

  @AfterEach
  void stop() throws IOException {
    if (client != null) {
      client.close();
    }
  }

  /** Call this before anything is typed. */
  void given(String file, String text) {
    TestClient.write(root.resolve(file), text);
  }

  /** Makes this the text of the main file, and gives the parameters that point to its cursor. */
  Map<String, Object> type(String marked) {
    String text = marked.replace(CURSOR, "");
    if (client == null) {
      given(MAIN, text);
      client = TestClient.start(root, capabilities, options);
      // This is answered only once every file has been read.
      client.request("workspace/symbol", Map.of("query", "-"));
    } else {
      client.closeDocument(MAIN);
    }
    client.open(MAIN, text);
    return client.at(MAIN, Math.max(0, marked.indexOf(CURSOR)));
  }

  Reply ask(String method, String marked) {
    Map<String, Object> params = type(marked);
    return client.request("textDocument/" + method, params);
  }

  /** The texts after an edit, by their paths from the root. */
  Map<String, String> edited(Reply edit) {
    Map<String, String> texts = new TreeMap<>();
    client.edited(edit).forEach((uri, text) -> texts.put(name(uri), text));
    return texts;
  }

  /** Each location as {@code file:line:column}, counted from 1. */
  List<String> places(Reply locations) {
    return locations.items().stream()
        .map(
            each ->
                name(each.text("uri"))
                    + ":"
                    + (each.number("range.start.line") + 1)
                    + ":"
                    + (each.number("range.start.character") + 1))
        .toList();
  }

  private String name(String uri) {
    return root.relativize(Path.of(URI.create(uri))).toString().replace('\\', '/');
  }
}
