package plausi.lsp;

import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import plausi.lsp.rpc.Connection;

/** The client at the other end, and what it last said of its folders and settings. */
final class Session {
  private final Connection connection;
  private final Client client;
  private volatile Uris uris;
  private volatile EditorSettings settings;

  Session(Connection connection, Client client, Uris uris, EditorSettings settings) {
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

  EditorSettings settings() {
    return settings;
  }

  void setSettings(EditorSettings settings) {
    this.settings = settings;
  }

  void warn(String message) {
    connection.notify(
        "window/showMessage", new MessageParams(MessageType.Warning, "plausi: " + message));
  }
}
