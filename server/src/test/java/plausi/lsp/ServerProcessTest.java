package plausi.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.cli.Main;

/** What only a process of its own can show: a small heap, real pipes, and children. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServerProcessTest {
  @TempDir Path root;
  private Process server;
  private TestClient client;

  private void start(String heap, String options) throws IOException {
    server =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "server")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    client = new TestClient(Wire.to(server), root).initialize(TestClient.RICH, options);
  }

  @AfterEach
  void end() {
    server.destroyForcibly();
  }

  private void assertStillChecks() {
    client.open("small.py", "break\n");
    assertThat(client.awaitCodes("small.py", "syntax").text("0.message")).contains("break");
  }

  /** The heap runs out while the message is received, decoded or parsed. */
  @ParameterizedTest
  @ValueSource(ints = {60, 24, 12})
  void aMessageTooLargeForTheHeapIsExplained(int megabytes) throws IOException {
    start("48m", "{}");
    client.open("large.py", "#".repeat(megabytes << 20));
    assertThat(client.awaitMethod("window/showMessage").text("message"))
        .contains("out of memory", "-Xmx");
    assertStillChecks();
  }

  @Test
  void aFileTooLargeForTheHeapIsExplained() throws IOException {
    TestClient.write(root.resolve("large.py"), "#".repeat(30 << 20));
    start("48m", "{}");
    assertThat(client.awaitMethod("window/showMessage").text("message"))
        .contains("out of memory", "large.py", "-Xmx");
    assertStillChecks();
  }

  @Test
  void aBufferWhoseTreeIsTooLargeForTheHeapSaysSo() throws IOException {
    start("48m", "{}");
    client.open("large.py", "f(1, [2])\n".repeat(300_000));
    assertThat(client.awaitCodes("large.py", "syntax").text("0.message"))
        .contains("out of memory", "-Xmx");
    assertStillChecks();
  }

  @Test
  void aMessageOverTheLimitIsSkippedInAPipe() throws IOException {
    start("128m", "{}");
    client.wire().send(" ".repeat(65 << 20));
    assertThat(client.await("an error", message -> message.has("error")).text("error.message"))
        .contains("64 MiB");
    assertStillChecks();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anImportThatHangsEndsWithTheServer() throws Exception {
    // A named pipe opens once the module runs, and ends once all that hold it are dead.
    Path pipe = root.resolve("alive");
    run("mkfifo", pipe.toString());
    TestClient.write(
        root.resolve("slow.txt"),
        """
        import faulthandler, os, time
        faulthandler.cancel_dump_traceback_later()
        pipe = os.open(os.path.join(os.path.dirname(__file__), "alive"), os.O_WRONLY)
        if os.fork():
            os.write(pipe, b"!")
        time.sleep(180)
        """);
    String interpreter =
        run(
            "python3",
            "-c",
            "import py_compile, sys; py_compile.compile('slow.txt', 'slow.pyc'); print(sys.executable)");
    TestClient.write(root.resolve("plausi.toml"), "python = '" + interpreter + "'\n");
    start("256m", "{importAny: true}");
    client.open("main.py", "import slow\nslow.run()\n");
    try (InputStream alive = Files.newInputStream(pipe)) {
      assertThat(alive.read()).isEqualTo('!');
      client.notify("exit", Map.of());
      assertThat(client.wire().exitCode()).isOne();
      assertThat(alive.read()).isNegative();
    }
  }

  private String run(String... command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).directory(root.toFile()).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    return output.strip();
  }
}
