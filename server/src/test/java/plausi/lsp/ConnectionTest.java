package plausi.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.lsp.rpc.Connection;

/** Handlers that fail or never finish. */
class ConnectionTest implements Connection.Handler {
  private final CompletableFuture<Object> endless = new CompletableFuture<>();
  private final TestClient client = new TestClient(Wire.inProcess(this::serve), Path.of(""));

  @AfterEach
  void stillServes() throws IOException {
    assertThat(client.request("echo", Map.of("word", "😀")).text("word")).isEqualTo("😀");
    client.close();
  }

  @Test
  void anErrorStaysInsideItsMessage() {
    client.notify("overflow", Map.of());
    assertThat(client.response(client.send("overflow", Map.of())).number("error.code"))
        .isEqualTo(-32603);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exhaust", "exhaustLater"})
  void aRequestThatRunsOutOfMemorySaysSo(String method) {
    assertThat(client.response(client.send(method, Map.of())).text("error.message"))
        .contains("out of memory", "-Xmx");
    assertThat(client.awaitMethod("window/showMessage").text("message")).contains("out of memory");
  }

  @Test
  void notificationsThatRunOutOfMemoryGiveOneWarning() {
    client.notify("exhaust", Map.of());
    client.notify("exhaust", Map.of());
    client.request("echo", Map.of());
    assertThat(client.seen("window/showMessage"))
        .map(warning -> warning.text("message"))
        .singleElement()
        .asString()
        .contains("out of memory", "restart", "-Xmx");
  }

  @Test
  void aCancelledRequestIsStoppedAndAnswered() {
    int id = client.send("endless", Map.of());
    client.notify("$/cancelRequest", Map.of("id", id));
    assertThat(client.response(id).number("error.code")).isEqualTo(-32800);
    assertThat(endless).isCancelled();
  }

  @Override
  public CompletableFuture<?> request(String method, JsonElement params) {
    return switch (method) {
      case "echo" -> CompletableFuture.completedFuture(params);
      case "endless" -> endless;
      case "exhaust" -> throw new OutOfMemoryError();
      case "exhaustLater" ->
          CompletableFuture.supplyAsync(
              () -> {
                throw new OutOfMemoryError();
              });
      default -> throw new StackOverflowError();
    };
  }

  @Override
  public void notification(String method, JsonElement params) {
    throw method.equals("exhaust") ? new OutOfMemoryError() : new StackOverflowError();
  }

  private int serve(InputStream input, OutputStream output) {
    try {
      new Connection(output, this).listen(input);
      return 0;
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
