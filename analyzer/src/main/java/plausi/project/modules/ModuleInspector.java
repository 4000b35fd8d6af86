package plausi.project.modules;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * Imports a module in a child interpreter and describes it as the text of a stub. This runs the
 * module's code, so it is only for users who have asked for that.
 */
public final class ModuleInspector {
  public static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(20);

  private static final String SCRIPT = "inspect_module.py";

  /** What came of one import. */
  public sealed interface Outcome {}

  /** The module's stub, in which whatever could not be known for sure accepts anything. */
  public record Stub(String text) implements Outcome {}

  /** Why there is no stub, as a phrase such as "importing it took more than 20 s". */
  public record Failure(String reason) implements Outcome {}

  private final Path interpreter;
  private final Duration timeLimit;

  public ModuleInspector(Path interpreter, Duration timeLimit) {
    this.interpreter = interpreter.toAbsolutePath();
    this.timeLimit = timeLimit;
  }

  /** Never throws. The folders are searched before the interpreter's own path. */
  public Outcome inspect(String module, List<Path> searchFolders) {
    List<String> parts = Arrays.asList(module.split("\\.", -1));
    if (!parts.stream().allMatch(Folders::isIdentifier)) {
      return new Failure("that is not the name of a module");
    }
    if (parts.contains("__main__")) {
      return new Failure("importing it would start a program");
    }
    try {
      Path scratch = Files.createTempDirectory("plausi-inspect");
      try {
        return run(module, searchFolders, scratch);
      } finally {
        remove(scratch);
      }
    } catch (IOException problem) {
      return new Failure("could not run " + interpreter + ": " + problem.getMessage());
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return new Failure("importing it was interrupted");
    }
  }

  private Outcome run(String module, List<Path> searchFolders, Path scratch)
      throws IOException, InterruptedException {
    try (InputStream script = ModuleInspector.class.getResourceAsStream(SCRIPT)) {
      Files.copy(Objects.requireNonNull(script, SCRIPT), scratch.resolve(SCRIPT));
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                interpreter.toString(),
                "-B",
                scratch.resolve(SCRIPT).toString(),
                module,
                Long.toString(timeLimit.toSeconds()),
                scratch.toString()));
    searchFolders.forEach(folder -> command.add(folder.toAbsolutePath().toString()));
    // Files that the module writes to its working directory stay out of the user's project.
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(Files.createDirectory(scratch.resolve("work")).toFile());
    // Relative entries would lose their meaning in that directory.
    builder
        .environment()
        .computeIfPresent(
            "PYTHONPATH",
            (name, value) ->
                String.join(
                    File.pathSeparator,
                    Host.current().paths(name).stream().map(Path::toString).toList()));
    Process child =
        builder.redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD).start();
    try {
      child.getOutputStream().close();
      if (!child.waitFor(timeLimit.toMillis(), TimeUnit.MILLISECONDS)) {
        return new Failure("importing it took more than " + timeLimit.toSeconds() + " s");
      }
    } finally {
      List<ProcessHandle> descendants = child.isAlive() ? child.descendants().toList() : List.of();
      child.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
    if (Files.isRegularFile(scratch.resolve("stub"))) {
      return new Stub(Files.readString(scratch.resolve("stub")));
    }
    String raised = Disk.text(scratch.resolve("failure")).lines().findFirst().orElse("");
    return new Failure(
        raised.isEmpty()
            ? "importing it ended the interpreter, with status " + child.exitValue()
            : "importing it raised " + raised);
  }

  private static void remove(Path scratch) {
    try {
      MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
    } catch (IOException stillInUse) {
      // The outcome stands; the system clears its temporary folder in time.
    }
  }
}
