package plausi.lsp;

import com.google.gson.JsonElement;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;
import plausi.lsp.rpc.Connection;
import plausi.workspace.Workspace;

/**
 * The methods that the server answers and the capabilities that it announces.
 *
 * <p>An answer runs off the reading thread, against one consistent snapshot. When an edit
 * interrupts it, it runs again, so it must have no side effects and must not catch {@code
 * Cancelled}.
 */
public final class Routes {
  /** Answers a request about one document. */
  public interface DocumentAnswer<P> {
    @Nullable Object answer(P params, DocumentView document);
  }

  /** Answers a request about the whole workspace. */
  public interface WorkspaceAnswer<P> {
    @Nullable Object answer(P params, WorkspaceView workspace);
  }

  /** What a request needs beyond a snapshot. */
  public enum Needs {
    /** It waits until every project file has been read, because half an answer would be wrong. */
    WHOLE_INDEX,
    /** It fails with ContentModified if its document is edited before it is answered. */
    UNCHANGED_DOCUMENT,
    /** It searches for uses, so it runs in the outermost project that indexes its document. */
    WIDEST_PROJECT,
    /** It answers null while the {@code languageFeatures} setting is off. */
    LANGUAGE_FEATURES
  }

  private final Session session;
  private final Workspace workspace;
  private final Documents documents;
  private final Map<String, Object> capabilities = new TreeMap<>();
  private final Map<String, Function<JsonElement, CompletableFuture<?>>> requests = new HashMap<>();
  private final Map<String, Consumer<JsonElement>> notifications = new HashMap<>();

  Routes(Session session, Workspace workspace, Documents documents) {
    this.session = session;
    this.workspace = workspace;
    this.documents = documents;
  }

  public Client client() {
    return session.client();
  }

  public ClientSettings settings() {
    return session.settings();
  }

  /**
   * Announces a key of {@code ServerCapabilities}. Maps and lists load faster than lsp4j's options.
   */
  public void capability(String name, Object value) {
    capabilities.put(name, value);
  }

  /** Routes a request whose parameters have a {@code textDocument}, open or not. */
  public <P> void documentRequest(
      String method, Class<P> type, DocumentAnswer<P> answer, Needs... needs) {
    requests.put(
        method,
        json -> {
          String uri = new Json(json).text("textDocument.uri");
          if (uri == null) {
            throw Connection.error(
                ResponseErrorCode.InvalidParams, method + " needs a textDocument with a uri");
          }
          P params = session.connection().convert(json, type);
          if ((params instanceof TextDocumentPositionParams at && at.getPosition() == null)
              || (params instanceof CodeActionParams in && in.getRange() == null)) {
            throw Connection.error(
                ResponseErrorCode.InvalidParams, method + " needs a place in the document");
          }
          Documents.Address asked = documents.address(uri);
          return read(
              needs,
              asked.version() == null ? null : asked.path(),
              view -> {
                DocumentView document = view.document(asked, has(needs, Needs.WIDEST_PROJECT));
                if (document != null
                    && has(needs, Needs.UNCHANGED_DOCUMENT)
                    && !document.isVersion(asked.version())) {
                  throw Connection.error(
                      ResponseErrorCode.ContentModified, "the document has changed");
                }
                return document == null ? null : answer.answer(params, document);
              });
        });
  }

  public <P> void workspaceRequest(
      String method, Class<P> type, WorkspaceAnswer<P> answer, Needs... needs) {
    requests.put(
        method,
        json -> {
          P params = session.connection().convert(json, type);
          return read(needs, null, view -> answer.answer(params, view));
        });
  }

  <P> void notification(String method, Class<P> type, Consumer<P> handler) {
    notifications.put(method, json -> handler.accept(session.connection().convert(json, type)));
  }

  void rawNotification(String method, Consumer<Json> handler) {
    notifications.put(method, json -> handler.accept(new Json(json)));
  }

  Map<String, Object> capabilities() {
    return capabilities;
  }

  CompletableFuture<?> answer(String method, JsonElement params) {
    session.markReady();
    var route = requests.get(method);
    if (route == null) {
      throw Connection.error(ResponseErrorCode.MethodNotFound, "plausi does not support " + method);
    }
    return route.apply(params);
  }

  /** A notification cannot be refused, so an unknown one is ignored. */
  void accept(String method, JsonElement params) {
    session.markReady();
    notifications.getOrDefault(method, ignored -> {}).accept(params);
  }

  private CompletableFuture<?> read(
      Needs[] needs, @Nullable Path openFile, Function<WorkspaceView, @Nullable Object> answer) {
    if (has(needs, Needs.LANGUAGE_FEATURES) && !session.settings().languageFeatures()) {
      return CompletableFuture.completedFuture(null);
    }
    return workspace.read(
        has(needs, Needs.WHOLE_INDEX),
        openFile,
        snapshot -> answer.apply(new WorkspaceView(session, snapshot)));
  }

  private static boolean has(Needs[] needs, Needs need) {
    return List.of(needs).contains(need);
  }
}
