package plausi.lsp;

import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import plausi.lsp.rpc.Connection;

/** The client at the other end, and what it last said of its folders and settings. */
final class Session {
  private final Connection connection;
  private final Client client;
  private final CompletableFuture<Boolean> ready = new CompletableFuture<>();
  private final Set<String> justOpened = ConcurrentHashMap.newKeySet();
  private volatile Uris uris;
  private volatile ClientSettings settings;

  Session(Connection connection, Client client, Uris uris, ClientSettings settings) {
    this.connection = connection;
    this.client = client;
    this.uris = uris;
    this.settings = settings;
  }

  Connection connection() {
    return connection;
  }

  Client client() {
    return client;
  }

  Uris uris() {
    return uris;
  }

  void setUris(Uris uris) {
    this.uris = uris;
  }

  ClientSettings settings() {
    return settings;
  }

  void setSettings(ClientSettings settings) {
    this.settings = settings;
  }

  /** The client has spoken again, so it has the reply to {@code initialize}. */
  void markReady() {
    ready.complete(true);
  }

  /** Little may be sent before that reply. Never call this on the reading thread. */
  void awaitReady() {
    ready.join();
  }

  /**
   * An editor drops a closed document's diagnostics, so a reopened one needs even the same again.
   */
  void markOpened(String uri) {
    justOpened.add(uri);
  }

  boolean takeOpened(String uri) {
    return justOpened.remove(uri);
  }

  void warn(String message) {
    connection.notify(
        "window/showMessage", new MessageParams(MessageType.Warning, "plausi: " + message));
  }
}
