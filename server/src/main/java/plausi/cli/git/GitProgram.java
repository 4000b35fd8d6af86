package plausi.cli.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import plausi.cli.terminal.CannotRun;
import plausi.text.PlainText;

/** Starts git in one repository, with everything switched off that could start another program. */
final class GitProgram {
  /** Reading the index would start the file system monitor, and a partial clone would fetch. */
  private static final List<String> OPTIONS = List.of("--no-pager", "-c", "core.fsmonitor=");

  private static final Map<String, String> VARIABLES =
      Map.of(
          "GIT_OPTIONAL_LOCKS", "0",
          "GIT_NO_LAZY_FETCH", "1",
          "GIT_ALLOW_PROTOCOL", "none",
          "GIT_TERMINAL_PROMPT", "0");

  /** Consumes what git prints. */
  interface Reader<T> {
    T read(InputStream output) throws IOException;
  }

  /** How a command ended. */
  record Answer<T>(int exitCode, T output, String errors) {
    T orFail(String task) {
      if (exitCode != 0) {
        List<String> reasons = new ArrayList<>(List.of("git could not " + task + ":"));
        errors.lines().filter(line -> !line.isBlank()).map(String::strip).forEach(reasons::add);
        throw new CannotRun(reasons);
      }
      return output;
    }
  }

  private final Path program;
  private final Path top;
  private final Map<String, String> environment;

  GitProgram(Path top, Map<String, String> environment) {
    this.top = top;
    this.environment = environment;
    program = find(environment.getOrDefault("PATH", Strings.nullToEmpty(System.getenv("PATH"))));
  }

  /** Left to itself, Windows would prefer a git.exe in the folder that is being checked. */
  private static Path find(String searchPath) {
    for (String folder : Splitter.on(File.pathSeparatorChar).split(searchPath)) {
      File file = new File(folder, File.separatorChar == '/' ? "git" : "git.exe");
      if (!folder.isEmpty() && file.isAbsolute() && file.isFile() && file.canExecute()) {
        return file.toPath();
      }
    }
    throw new CannotRun("--since and --staged need git, which is not on PATH; install it");
  }

  Answer<String> run(String... arguments) {
    return run("", output -> new String(output.readAllBytes(), UTF_8), arguments);
  }

  <T> Answer<T> run(String input, Reader<T> reader, String... arguments) {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(OPTIONS);
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(top.toFile());
    // A hook's GIT_INDEX_FILE names the index that is being committed, so it must get through.
    builder.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
    environment.forEach(
        (name, value) -> {
          if (name.startsWith("GIT_")) {
            builder.environment().put(name, value);
          }
        });
    builder.environment().putAll(VARIABLES);
    try {
      return talk(builder.start(), input, reader);
    } catch (IOException problem) {
      throw new CannotRun("cannot read from git: " + PlainText.reason(problem), problem);
    }
  }

  /** Each pipe has its own thread, since git stops whenever one is full. */
  private static <T> Answer<T> talk(Process process, String input, Reader<T> reader)
      throws IOException {
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    inBackground(
        () -> {
          try (OutputStream pipe = process.getOutputStream()) {
            pipe.write(input.getBytes(UTF_8));
          }
        });
    Thread listener = inBackground(() -> process.getErrorStream().transferTo(errors));
    try (InputStream pipe = process.getInputStream()) {
      T output = reader.read(pipe);
      Uninterruptibles.joinUninterruptibly(listener);
      return new Answer<>(process.onExit().join().exitValue(), output, errors.toString(UTF_8));
    } finally {
      process.destroy();
    }
  }

  private interface Transfer {
    void run() throws IOException;
  }

  private static Thread inBackground(Transfer transfer) {
    Thread thread =
        new Thread(
            () -> {
              try {
                transfer.run();
              } catch (IOException closed) {
                // Git has ended early, and its exit code says so.
              }
            },
            "git");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
