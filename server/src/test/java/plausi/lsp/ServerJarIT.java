package plausi.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drives the built jar over stdio, where a stray byte on stdout fails the test. */
class ServerJarIT {
  private static final String SHAPES = "def area(width):\r\n    return width\r\n";

  @TempDir Path root;
  private Process server;
  private TestClient client;

  @BeforeEach
  void startServer() throws IOException {
    server = launch();
    client = new TestClient(Wire.to(server), root);
  }

  @AfterEach
  void endServer() {
    server.destroyForcibly();
  }

  @Test
  void checksWhatIsTypedAndEndsCleanly() throws IOException {
    client.initialize(TestClient.RICH, "{}");
    client.open("my café/shapes.py", SHAPES);
    client.replace("my café/shapes.py", "return width", "return '📐', 0777");
    assertThat(client.awaitCodes("my café/shapes.py", "syntax").at("0.range").asRange())
        .isEqualTo("1:17-1:21");
    client.request("shutdown", Map.of());
    client.notify("exit", Map.of());
    assertThat(client.wire().exitCode()).isZero();
  }

  @Test
  void endsWhenItsInputCloses() throws IOException {
    client.initialize("{}", "{}").close();
    assertThat(client.wire().exitCode()).isOne();
  }

  @Test
  void endsWhenItsEditorDies() throws IOException {
    Process editor = launch();
    try {
      client.initialize(Map.of("processId", editor.pid()));
    } finally {
      editor.destroyForcibly();
    }
    assertThat(client.wire().exitCode()).isOne();
  }

  private static Process launch() throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new ProcessBuilder(java, "-jar", System.getProperty("plausi.jar"), "server", "--stdio")
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }
}
