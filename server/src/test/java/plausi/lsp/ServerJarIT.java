package plausi.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Drives the built jar over stdio, where a stray byte on stdout fails the test. */
class ServerJarIT {
  private static final String CHATTY_JVM = "-XX:+PrintCommandLineFlags";
  private static final String SHAPES = "def area(width):\r\n    return width\r\n";

  @TempDir Path root;
  private Process server;
  private TestClient client;

  @BeforeEach
  void startServer() throws IOException {
    server = launch("server", "--stdio");
    client = new TestClient(Wire.to(server), root);
  }

  @AfterEach
  void endServer() {
    server.destroyForcibly();
  }

  @Test
  void anUnsavedSignatureFlagsItsCallerUntilItIsUndone() throws IOException {
    TestClient.write(root.resolve("shapes.py"), SHAPES);
    client.initialize(TestClient.RICH, "{}");
    client.open("shapes.py", SHAPES);
    client.open("main.py", "from shapes import area\nprint('📐', area(2))\n");
    client.awaitCodes("main.py");

    client.replace("shapes.py", "width)", "width, height)");
    assertThat(client.awaitCodes("main.py", "call-arg").text("0.message"))
        .contains("area", "height");
    client.replace("shapes.py", "width, height)", "width)");
    client.awaitCodes("main.py");

    assertThat(Files.readString(root.resolve("shapes.py"))).isEqualTo(SHAPES);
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
    Process editor = launch("server", "--stdio");
    try {
      client.initialize(Map.of("processId", editor.pid()));
    } finally {
      editor.destroyForcibly();
    }
    assertThat(client.wire().exitCode()).isOne();
  }

  /** Debian 12 has no Helix, so this does what it would do. */
  @Test
  void startsAsTheHelixSnippetSays() throws IOException {
    String manual = Files.readString(Path.of("../docs/editors.md"));
    Matcher snippet = Pattern.compile("(?s)## Helix.*?```toml(.*?)```").matcher(manual);
    assertThat(snippet.find()).isTrue();
    TomlParseResult languages = Toml.parse(snippet.group(1));
    assertThat(languages.errors()).isEmpty();
    TomlTable python = languages.getArray("language").getTable(0);
    assertThat(python.getString("name")).isEqualTo("python");
    TomlTable entry =
        languages.getTable("language-server." + python.getArray("language-servers").getString(0));
    assertThat(entry.getString("command")).isEqualTo("plausi");

    Process started = launch(entry.getArray("args").toList().toArray(String[]::new));
    try (TestClient helix = new TestClient(Wire.to(started), root)) {
      helix.initialize("{general: {positionEncodings: ['utf-8', 'utf-32', 'utf-16']}}", "null");
      helix.open("a.py", "print('📐', 0777)\n");
      assertThat(helix.awaitCodes("a.py", "syntax").at("0.range").asRange()).isEqualTo("0:14-0:18");
    }
  }

  private static Process launch(String... arguments) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(
            List.of(
                java,
                "@../packaging/python/plausi/options/common.options",
                CHATTY_JVM,
                "-jar",
                System.getProperty("plausi.jar")));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }
}
