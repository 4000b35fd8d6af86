package plausi.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Plays an editor. A document is named by its URI, or by its path from the root. Columns count
 * UTF-16 units. JSON in strings is lenient: {@code {key: 'value'}}.
 */
public final class TestClient implements AutoCloseable {
  /** About what VS Code announces, less watching and the pulling of settings. */
  public static final String RICH =
      """
      {window: {workDoneProgress: true}, notebookDocument: {synchronization: {}},
       workspace: {workspaceEdit: {documentChanges: true}},
       textDocument: {
         publishDiagnostics: {relatedInformation: true, codeDescriptionSupport: true, tagSupport: {valueSet: [1, 2]}},
         codeAction: {codeActionLiteralSupport: {}, isPreferredSupport: true},
         hover: {contentFormat: ['markdown']},
         signatureHelp: {signatureInformation: {documentationFormat: ['markdown'], parameterInformation: {labelOffsetSupport: true}}},
         completion: {completionItem: {snippetSupport: true, documentationFormat: ['markdown']}},
         documentSymbol: {hierarchicalDocumentSymbolSupport: true}, rename: {prepareSupport: true}}}
      """;

  private static final Gson GSON = new GsonBuilder().serializeNulls().create();

  private final Wire wire;
  private final Path root;
  private final List<Reply> received = new ArrayList<>();
  private final Map<String, Reply> published = new HashMap<>();
  private final Map<String, String> texts = new HashMap<>();
  private final Map<String, Integer> versions = new HashMap<>();
  private JsonElement settings = json("null");
  private Reply capabilities;
  private int lastId;

  public TestClient(Wire wire, Path root) {
    this.wire = wire;
    this.root = root;
  }

  /** A server in this JVM, initialized on the folder for a capable client. */
  public static TestClient start(Path root) {
    return start(root, RICH, "{}");
  }

  public static TestClient start(Path root, String capabilities, String options) {
    return new TestClient(Wire.inProcess(), root).initialize(capabilities, options);
  }

  public static JsonElement json(String text) {
    return JsonParser.parseString(text);
  }

  public static void write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      Files.writeString(file, text);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  public TestClient initialize(String clientCapabilities, String options) {
    return initialize(
        Map.of(
            "rootUri",
            root.toUri().toString(),
            "capabilities",
            json(clientCapabilities),
            "initializationOptions",
            json(options)));
  }

  public TestClient initialize(Map<String, Object> params) {
    capabilities = request("initialize", params).at("capabilities");
    notify("initialized", Map.of());
    return this;
  }

  public Reply capabilities() {
    return capabilities;
  }

  public Wire wire() {
    return wire;
  }

  public String uri(String document) {
    return document.contains(":") ? document : root.resolve(document).toUri().toString();
  }

  public String text(String document) {
    return texts.get(uri(document));
  }

  /** Sets what {@code workspace/configuration} answers from now on. */
  public void answerSettingsWith(String section) {
    settings = json(section);
  }

  public void notify(String method, Object params) {
    wire.send(GSON.toJson(Map.of("jsonrpc", "2.0", "method", method, "params", params)));
  }

  /** Sends a request without waiting, and returns its id. */
  public int send(String method, Object params) {
    wire.send(
        GSON.toJson(Map.of("jsonrpc", "2.0", "id", ++lastId, "method", method, "params", params)));
    return lastId;
  }

  /** The whole response, error or not. */
  public Reply response(int id) {
    return await(
        "response " + id,
        message -> !message.has("method") && String.valueOf(id).equals(message.text("id")));
  }

  /** The result of a request that must succeed. */
  public Reply request(String method, Object params) {
    Reply response = response(send(method, params));
    assertThat(response.has("error")).as("%s", response).isFalse();
    return response.at("result");
  }

  /**
   * Parameters that point to where a piece of text first starts in a document, and may be added to.
   */
  public Map<String, Object> at(String document, String piece) {
    int offset = text(document).indexOf(piece);
    assertThat(offset).as("the offset of %s", piece).isNotNegative();
    return at(document, offset);
  }

  public Map<String, Object> at(String document, int offset) {
    Map<String, Integer> position = Edits.position(text(document), offset);
    return new HashMap<>(
        Map.of(
            "textDocument",
            Map.of("uri", uri(document)),
            "position",
            position,
            "range",
            Map.of("start", position, "end", position),
            "context",
            Map.of("diagnostics", List.of())));
  }

  public void open(String document, String text) {
    notify("textDocument/didOpen", Map.of("textDocument", item(document, text)));
  }

  /** A {@code TextDocumentItem}, whose text this client follows from now on. */
  public Map<String, Object> item(String document, String text) {
    texts.put(uri(document), text);
    versions.put(uri(document), 1);
    return Map.of("uri", uri(document), "languageId", "python", "version", 1, "text", text);
  }

  /** Types over the first occurrence of a piece of text. */
  public void replace(String document, String old, String replacement) {
    String text = text(document);
    int start = text.indexOf(old);
    assertThat(start).as("the offset of %s", old).isNotNegative();
    texts.put(
        uri(document),
        text.substring(0, start) + replacement + text.substring(start + old.length()));
    change(
        document,
        Map.of(
            "range",
            Map.of(
                "start",
                Edits.position(text, start),
                "end",
                Edits.position(text, start + old.length())),
            "text",
            replacement));
  }

  /** Sends content changes as they are. */
  public void change(String document, Object... changes) {
    notify(
        "textDocument/didChange",
        Map.of("textDocument", nextVersion(document), "contentChanges", List.of(changes)));
  }

  public Map<String, Object> nextVersion(String document) {
    return Map.of("uri", uri(document), "version", versions.merge(uri(document), 1, Integer::sum));
  }

  public void closeDocument(String document) {
    texts.remove(uri(document));
    versions.remove(uri(document));
    notify("textDocument/didClose", Map.of("textDocument", Map.of("uri", uri(document))));
  }

  /** Opens a notebook of code cells, and returns their URIs. */
  public List<String> openNotebook(String name, String... cells) {
    List<String> uris = new ArrayList<>();
    List<Object> items = new ArrayList<>();
    for (String cell : cells) {
      String uri = "cell:" + name + "#" + uris.size();
      uris.add(uri);
      items.add(item(uri, cell));
    }
    notify(
        "notebookDocument/didOpen",
        Map.of(
            "cellTextDocuments",
            items,
            "notebookDocument",
            Map.of(
                "uri",
                uri(name),
                "notebookType",
                "jupyter-notebook",
                "version",
                1,
                "cells",
                uris.stream().map(uri -> Map.of("kind", 2, "document", uri)).toList())));
    return uris;
  }

  /** Sends the {@code cells} part of a notebook's change as it is. */
  public void changeCells(String notebook, Object cells) {
    notify(
        "notebookDocument/didChange",
        Map.of(
            "notebookDocument",
            Map.of("uri", uri(notebook), "version", 2),
            "change",
            Map.of("cells", cells)));
  }

  /** What a {@code WorkspaceEdit} makes of each document that it touches, open or on disk. */
  public Map<String, String> edited(Reply edit) {
    return Edits.apply(edit, texts, versions);
  }

  /** Waits until the current version of a document shows exactly these codes, in this order. */
  public Reply awaitCodes(String document, String... codes) {
    return awaitDiagnostics(document, shown -> shown.each("code").equals(List.of(codes)));
  }

  /** Waits until the server withdraws what it showed for a document that is gone. */
  public void awaitCleared(String document) {
    versions.remove(uri(document));
    awaitCodes(document);
  }

  public Reply awaitDiagnostics(String document, Predicate<Reply> wanted) {
    String uri = uri(document);
    while (true) {
      Reply last = published.get(uri);
      if (last != null
          && (!versions.containsKey(uri)
              || (last.has("version") && last.number("version") == versions.get(uri)))
          && wanted.test(last.at("diagnostics"))) {
        return last.at("diagnostics");
      }
      receive("other diagnostics for " + uri + " than " + last);
    }
  }

  /** The first message, old or new, that passes a test and has not been returned before. */
  public Reply await(String what, Predicate<Reply> wanted) {
    for (int i = 0; ; i++) {
      if (i == received.size()) {
        receive(what);
      }
      if (wanted.test(received.get(i))) {
        return received.remove(i);
      }
    }
  }

  public Reply awaitMethod(String method) {
    return await(method, message -> method.equals(message.text("method"))).at("params");
  }

  /** The parameters of the messages of one method that have been received so far. */
  public List<Reply> seen(String method) {
    return received.stream()
        .filter(message -> method.equals(message.text("method")))
        .map(message -> message.at("params"))
        .toList();
  }

  @Override
  public void close() throws IOException {
    wire.close();
  }

  private void receive(String awaited) {
    Reply message = new Reply(wire.receive(awaited));
    received.add(message);
    String method = message.text("method");
    if ("window/showMessage".equals(method)) {
      assertThat(message.text("params.message")).doesNotContain("internal error");
    } else if ("textDocument/publishDiagnostics".equals(method)) {
      published.put(message.text("params.uri"), message.at("params"));
    } else if (method != null && message.has("id")) {
      JsonObject response = json("{jsonrpc: '2.0'}").getAsJsonObject();
      response.add("id", message.at("id").json());
      int asked = message.at("params.items").items().size();
      response.add(
          "result", GSON.toJsonTree(asked == 0 ? null : Collections.nCopies(asked, settings)));
      wire.send(GSON.toJson(response));
    }
  }
}
