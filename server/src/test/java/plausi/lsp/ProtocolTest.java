package plausi.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static plausi.lsp.TestClient.json;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The session's life, and messages that are wrong. */
class ProtocolTest {
  private static final String ACTIONS = "textDocument/codeAction";

  @TempDir Path root;

  @Test
  void refusesRequestsOutsideTheSession() throws IOException {
    try (TestClient client = new TestClient(Wire.inProcess(), root)) {
      client.open("early.py", "x = (");
      assertThat(errorCode(client, "shutdown")).isEqualTo(-32002);
      client.initialize("{}", "null");
      assertThat(errorCode(client, "initialize")).isEqualTo(-32600);
      assertThat(client.response(client.send("shutdown", Map.of())).toString())
          .contains("\"result\":null");
      assertThat(errorCode(client, ACTIONS)).isEqualTo(-32600);
      client.notify("exit", Map.of());
      assertThat(client.wire().exitCode()).isZero();
      assertThat(client.seen("textDocument/publishDiagnostics")).isEmpty();
    }
  }

  @Test
  void exitWithoutShutdownIsAFailure() throws IOException {
    try (TestClient client = TestClient.start(root)) {
      client.notify("exit", Map.of());
      assertThat(client.wire().exitCode()).isOne();
    }
  }

  @Test
  void exitsWhenTheInputEndsInsideAMessage() throws IOException {
    TestClient client = TestClient.start(root);
    client.wire().sendRaw("Content-Length: 100\r\n\r\n{");
    client.close();
    assertThat(client.wire().exitCode()).isOne();
  }

  @Test
  void anEditorProcessThatCannotBeSeenIsNotTakenForDead() throws IOException {
    try (TestClient client = new TestClient(Wire.inProcess(), root)) {
      assertStillServes(client.initialize(Map.of("processId", Integer.MAX_VALUE)));
    }
  }

  @Test
  void servesAClientThatNeverAnswers() throws IOException {
    try (TestClient client =
        TestClient.start(
            root,
            "{workspace: {configuration: true, didChangeWatchedFiles: {dynamicRegistration: true}}, window: {workDoneProgress: true}}",
            "{}")) {
      client.open("a.py", "break\n");
      Reply message;
      do {
        message = new Reply(client.wire().receive("diagnostics"));
      } while (!message.has("params.diagnostics"));
      assertThat(message.text("params.diagnostics.0.code")).isEqualTo("syntax");
    }
  }

  @Test
  void neverOffersToHaveDiagnosticsPulled() throws IOException {
    try (TestClient client = TestClient.start(root, "{textDocument: {diagnostic: {}}}", "{}")) {
      assertThat(client.capabilities().has("diagnosticProvider")).isFalse();
      assertThat(client.capabilities().number("textDocumentSync.change")).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"jsonrpc": "2.0", "id": 70, "method": "x", "params": {"a": | -32700 | 70
      {"jsonrpc": "2.0", "id": 70, "method": "x"} trailing        | -32700 | 70
      {{{                                                         | -32700 |
      []                                                          | -32600 |
      42                                                          | -32600 |
      null                                                        | -32600 |
      ''                                                          | -32600 |
      {"jsonrpc": "2.0"}                                          | -32600 |
      {"jsonrpc": "2.0", "id": {}, "method": "x"}                 | -32600 |
      {"jsonrpc": "2.0", "id": 1.5, "method": "x"}                | -32600 |
      {"jsonrpc": "2.0", "id": "é", "method": "no/such"}          | -32601 | é
      {"jsonrpc": "2.0", "id": 70, "method": "$/optional"}        | -32601 | 70
      {"id": 70, "method": "textDocument/codeAction"}             | -32602 | 70
      {"id": 70, "method": "textDocument/codeAction", "params": {"textDocument": {"uri": "a:b"}, "range": 3}} | -32602 | 70
      {"id": 70, "method": "textDocument/codeAction", "params": {"textDocument": {"uri": "a:b"}}} | -32602 | 70
      """)
  void answersABadMessageAndCarriesOn(String body, int code, String id) throws IOException {
    try (TestClient client = TestClient.start(root)) {
      client.wire().send(body);
      Reply refusal = client.await("an error", message -> message.has("error"));
      assertThat(refusal.number("error.code")).isEqualTo(code);
      assertThat(refusal.text("id")).isEqualTo(id);
      assertStillServes(client);
    }
  }

  @Test
  void findsTheNextMessageAfterBadHeaders() throws IOException {
    try (TestClient client = TestClient.start(root)) {
      client.wire().sendRaw("Content-Length: many\r\n\r\n" + "{junk}".repeat(2000));
      assertThat(client.await("an error", message -> message.has("error")).text("error.message"))
          .contains("Content-Length");
      assertStillServes(client);
    }
  }

  @Test
  void skipsAMessageOverTheLimit() throws IOException {
    try (TestClient client = TestClient.start(root)) {
      client.wire().sendRaw("Content-Length: " + (65 << 20) + "\r\n\r\n");
      for (int i = 0; i < 65; i++) {
        client.wire().sendRaw(" ".repeat(1 << 20));
      }
      assertThat(client.await("an error", message -> message.has("error")).text("error.message"))
          .contains("64 MiB");
      assertStillServes(client);
    }
  }

  @Test
  void survivesDeeplyNestedJson() throws IOException {
    try (TestClient client = TestClient.start(root)) {
      client
          .wire()
          .send(
              "{\"id\": 70, \"method\": \"x\", \"params\": {\"a\": "
                  + "[".repeat(100_000)
                  + "]".repeat(100_000)
                  + "}}");
      assertThat(client.response(70).has("error")).isTrue();
      assertStillServes(client);
    }
  }

  @Test
  void ignoresNotificationsThatItCannotUse() throws IOException {
    try (TestClient client = TestClient.start(root)) {
      client.notify("no/such", Map.of());
      client.notify("textDocument/didOpen", json("{textDocument: 3}"));
      client.notify("textDocument/didOpen", json("{textDocument: {uri: 'untitled:1'}}"));
      client.notify("$/cancelRequest", Map.of("id", 12345));
      client.change("closed.py", Map.of("text", "x"));
      client.closeDocument("closed.py");
      client.wire().send("{\"id\": 12345, \"result\": null}");
      assertStillServes(client);
      assertThat(client.seen("window/showMessage")).isEmpty();
    }
  }

  @Test
  void answersEveryRequestAmidEditsAndCancellations() throws IOException {
    try (TestClient client = TestClient.start(root)) {
      client.open("a.py", "count = 0\n" + "print(count)\n".repeat(300));
      List<Integer> ids = new ArrayList<>();
      for (int i = 0; i < 200; i++) {
        ids.add(client.send(ACTIONS, client.at("a.py", "count")));
        if (i % 2 == 0) {
          client.notify("$/cancelRequest", Map.of("id", ids.get(i)));
        }
        client.replace("a.py", "= " + i, "= " + (i + 1));
      }
      for (int id : ids) {
        assertThat(client.response(id).text("error.code")).isIn(null, "-32800", "-32801");
      }
      client.awaitCodes("a.py");
    }
  }

  private static int errorCode(TestClient client, String method) {
    return client.response(client.send(method, Map.of())).number("error.code");
  }

  private static void assertStillServes(TestClient client) {
    client.open("a.py", "x = 1\n");
    client.awaitCodes("a.py");
  }
}
