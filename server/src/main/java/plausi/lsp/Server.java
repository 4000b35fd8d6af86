package plausi.lsp;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;
import plausi.lsp.rpc.Connection;
import plausi.workspace.Workspace;

/** The language server's life: what it accepts before, during and after a session, and its end. */
public final class Server implements Connection.Handler {
  private static final long PARENT_POLL_MILLISECONDS = 1000;

  private final Connection connection;
  private final String version;
  private final Consumer<Routes> features;
  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
  private volatile @Nullable Workspace workspace;
  private volatile boolean shutDown;
  private @Nullable Routes routes;

  private Server(OutputStream output, String version, Consumer<Routes> features) {
    this.features = features;
    this.connection = new Connection(output, this);
    this.version = version;
  }

  /** Serves until the client says to exit, closes the input or dies, and returns the exit code. */
  public static int serve(
      InputStream input, OutputStream output, String version, Consumer<Routes> features) {
    Server server = new Server(output, version, features);
    startDaemon("reader", () -> server.read(input));
    int code = server.exitCode.join();
    server.closeWorkspace();
    return code;
  }

  @Override
  public CompletableFuture<?> request(String method, JsonElement params) {
    if (routes == null) {
      if (!method.equals("initialize")) {
        throw Connection.error(
            ResponseErrorCode.ServerNotInitialized, "the first request must be initialize");
      }
      return CompletableFuture.completedFuture(initialize(new Json(params)));
    }
    if (shutDown || method.equals("initialize")) {
      throw Connection.error(
          ResponseErrorCode.InvalidRequest,
          shutDown ? "the server has shut down" : "the server is already initialized");
    }
    if (method.equals("shutdown")) {
      shutDown = true;
      closeWorkspace();
      return CompletableFuture.completedFuture(null);
    }
    return routes.answer(method, params);
  }

  @Override
  public void notification(String method, JsonElement params) {
    if (method.equals("exit")) {
      exit();
    } else if (routes != null && !shutDown) {
      routes.accept(method, params);
    }
  }

  private Map<String, Object> initialize(Json params) {
    Client client = new Client(params);
    ClientSettings settings =
        ClientSettings.DEFAULT.with(Configuration.section(params.at("initializationOptions")));
    Session session =
        new Session(connection, client, Configuration.initialFolders(params), settings);
    Reporter reporter = new Reporter(session);
    Workspace opened = new Workspace(reporter);
    workspace = opened;
    Configuration configuration = new Configuration(session, opened);
    configuration.apply();

    Documents documents = new Documents(session, opened);
    FileWatching watching = new FileWatching(session, opened);
    Routes table = new Routes(session, opened, documents);
    table.capability("positionEncoding", client.encoding().protocolName());
    configuration.register(table);
    documents.register(table);
    watching.register(table);
    features.accept(table);
    table.rawNotification(
        "initialized",
        ignored -> {
          configuration.pull();
          watching.start(configuration::editorWatchesFiles);
        });
    routes = table;
    // A process that cannot be seen at all is outside this container or machine, and not dead.
    long processId = params.number("processId", 0);
    if (processId > 0) {
      ProcessHandle.of(processId)
          .ifPresent(editor -> startDaemon("editor-watch", () -> exitWith(editor)));
    }
    return Map.of(
        "capabilities",
        table.capabilities(),
        "serverInfo",
        Map.of("name", "plausi", "version", version));
  }

  private void read(InputStream input) {
    try {
      connection.listen(input);
    } catch (IOException broken) {
      System.err.println("plausi: cannot read from the client: " + broken.getMessage());
    } finally {
      exit();
    }
  }

  private void exitWith(ProcessHandle editor) {
    try {
      while (!exitCode.isDone()) {
        Thread.sleep(PARENT_POLL_MILLISECONDS);
        if (!editor.isAlive()) {
          exit();
        }
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private void exit() {
    exitCode.complete(shutDown ? 0 : 1);
  }

  private void closeWorkspace() {
    Workspace current = workspace;
    if (current != null) {
      current.stop();
    }
  }

  private static void startDaemon(String name, Runnable task) {
    Thread thread = new Thread(task, "plausi-" + name);
    thread.setDaemon(true);
    thread.start();
  }
}
