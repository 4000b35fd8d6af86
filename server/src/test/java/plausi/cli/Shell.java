package plausi.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import plausi.cli.terminal.Terminal;

/** Runs plausi in this process, in a folder of the test's own. */
public final class Shell {
  private final Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private String input = "";
  private boolean screen;

  /** What a command did. */
  public record Result(int exitCode, String out, String err) {
    public List<JsonObject> json() {
      return JsonParser.parseString(out).getAsJsonArray().asList().stream()
          .map(each -> each.getAsJsonObject())
          .toList();
    }

    /** From JSON output, each finding as "path:line code". */
    public List<String> findings() {
      return json().stream()
          .map(
              each ->
                  each.get("path").getAsString()
                      + ":"
                      + each.get("line")
                      + " "
                      + each.get("code").getAsString())
          .toList();
    }
  }

  public Shell(Path folder) {
    this.folder = folder;
  }

  public Shell write(String path, String text) throws IOException {
    Files.createDirectories(folder.resolve(path).getParent());
    Files.writeString(folder.resolve(path), text);
    return this;
  }

  public String read(String path) throws IOException {
    return Files.readString(folder.resolve(path));
  }

  public Shell in(String subfolder) {
    return new Shell(folder.resolve(subfolder));
  }

  public Shell set(String variable, String value) {
    environment.put(variable, value);
    return this;
  }

  public Shell typing(String text) {
    input = text;
    return this;
  }

  public Shell onScreen() {
    screen = true;
    return this;
  }

  public Terminal terminal() {
    return new Terminal(
        folder,
        environment,
        new ByteArrayInputStream(input.getBytes(UTF_8)),
        new PrintStream(out, true, UTF_8),
        new PrintStream(err, true, UTF_8),
        screen,
        screen);
  }

  /** What has been printed since the last command started. */
  public Result soFar(int exitCode) {
    return new Result(
        exitCode,
        out.toString(UTF_8).replace(System.lineSeparator(), "\n"),
        err.toString(UTF_8).replace(System.lineSeparator(), "\n"));
  }

  /** Arguments are separated by spaces. */
  public Result run(String commandLine) {
    out.reset();
    err.reset();
    return soFar(
        Main.run(
            commandLine.isEmpty() ? List.of() : List.of(commandLine.split(" ", -1)), terminal()));
  }

  /** Runs {@code check} with JSON output. */
  public List<String> findings(String arguments) {
    return run(("check --output-format json " + arguments).strip()).findings();
  }
}
