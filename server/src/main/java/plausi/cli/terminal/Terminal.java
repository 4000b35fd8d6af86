package plausi.cli.terminal;

import java.io.BufferedOutputStream;
import java.io.Console;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;

/**
 * All that a command knows of its surroundings, so that tests can run it in their own process.
 *
 * @param out buffered, and flushed when the command ends
 */
public record Terminal(
    Path workingFolder,
    Map<String, String> environment,
    InputStream in,
    PrintStream out,
    PrintStream err,
    boolean outIsScreen,
    boolean errIsScreen) {
  public static Terminal system() {
    return new Terminal(
        Path.of("").toAbsolutePath(),
        System.getenv(),
        System.in,
        new PrintStream(
            new BufferedOutputStream(new StandardOutput(), 1 << 16), false, StandardCharsets.UTF_8),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
        isScreen(1),
        isScreen(2));
  }

  private static boolean isScreen(int descriptor) {
    try {
      String target = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      // Java knows only whether input and output both are, and the old Windows console shows
      // escapes as text.
      return hasConsole()
          && (File.separatorChar == '/'
              || System.getenv("WT_SESSION") != null
              || System.getenv("TERM_PROGRAM") != null);
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Null before Java 22; later releases are asked directly.
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null
          && (Runtime.version().feature() < 22
              || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException unknown) {
      return false;
    }
  }

  /** Whether standard output should be in colour, when no flag says. */
  public boolean wantsColor() {
    return !isSet("NO_COLOR")
        && ((isSet("FORCE_COLOR") && !"0".equals(environment.get("FORCE_COLOR")))
            || (outIsScreen && !isDumb()));
  }

  public boolean isDumb() {
    return "dumb".equals(environment.get("TERM"));
  }

  private boolean isSet(String variable) {
    return !environment.getOrDefault(variable, "").isEmpty();
  }

  /** A path that the user typed, made absolute. */
  public Path resolve(String typed) {
    try {
      return workingFolder.resolve(typed).normalize();
    } catch (InvalidPathException invalid) {
      throw new CannotRun(typed + ": not a usable path (" + invalid.getReason() + ")", invalid);
    }
  }

  /** A path as users see it: from the working folder, with forward slashes. */
  public String display(Path path) {
    return display(path, workingFolder);
  }

  public static String display(Path path, Path from) {
    boolean related =
        path.isAbsolute() && String.valueOf(path.getRoot()).equals(String.valueOf(from.getRoot()));
    String shown =
        (related ? from.relativize(path) : path).toString().replace(File.separatorChar, '/');
    return shown.isEmpty() ? "." : shown;
  }

  /** Writes one line to standard error, after whatever standard output is holding. */
  public void note(String message) {
    out.flush();
    err.println(SafeText.of(message));
  }
}
