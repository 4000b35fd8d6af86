package plausi.cli;

import java.util.List;
import java.util.concurrent.Callable;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.Terminal;
import plausi.workspace.AnalysisThreads;
import plausi.workspace.WarmUp;

/** The entry point of the {@code plausi} command. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    List<String> all = arguments.length > 0 ? List.of(arguments) : fromLauncher();
    if (!all.isEmpty() && all.get(0).equals("check")) {
      WarmUp.start();
    }
    System.exit(run(all, Terminal.system()));
  }

  /** On Windows, where java.exe would change them, the launcher puts arguments in a variable. */
  private static List<String> fromLauncher() {
    String[] parts = System.getenv().getOrDefault("PLAUSI_ARGUMENTS", "").split("\u001f", -1);
    return List.of(parts).subList(0, parts.length - 1);
  }

  /** Runs a command line and returns its exit code. */
  public static int run(List<String> arguments, Terminal terminal) {
    try {
      int exitCode =
          AnalysisThreads.call(
              () -> {
                Callable<Integer> command = Subcommands.withoutParser(arguments, terminal);
                return (command != null ? command : new ArgumentParser(terminal).parse(arguments))
                    .call();
              });
      if (terminal.out().checkError()) {
        throw new CannotRun("cannot write to standard output, so the output is incomplete");
      }
      return exitCode;
    } catch (CannotRun problem) {
      return problem.report(terminal);
    } catch (OutOfMemoryError exhausted) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      terminal.note(
          "plausi: ran out of memory with "
              + megabytes
              + " MB; allow more with PLAUSI_JAVA_OPTIONS=-Xmx"
              + 2 * megabytes
              + "m, or leave generated and vendored code out with the 'exclude' setting");
      return CannotRun.EXIT_CODE;
    } catch (RuntimeException | Error bug) {
      // Left uncaught, this would exit with 1, which means findings.
      terminal.note("plausi: internal error; please report it with this trace:");
      bug.printStackTrace(terminal.err());
      return CannotRun.EXIT_CODE;
    } finally {
      terminal.out().flush();
    }
  }
}
