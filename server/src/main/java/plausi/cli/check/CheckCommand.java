package plausi.cli.check;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.Terminal;
import plausi.text.PlainText;

/**
 * {@code plausi check}: decides what to check and how often, and leaves each round to {@link
 * Check}.
 */
@Command(
    name = "check",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Check files or folders, with their whole project as context.",
    footer = {
      "",
      "Exits with 0 when clean, 1 on any error or warning, and 2 when it could not run."
    })
public final class CheckCommand implements Callable<Integer> {
  private static final String CLEAR_SCREEN = "\033[2J\033[H";

  private final Terminal terminal;

  @Mixin private CheckOptions options;

  public CheckCommand(Terminal terminal) {
    this(terminal, new CheckOptions());
  }

  private CheckCommand(Terminal terminal, CheckOptions options) {
    this.terminal = terminal;
    this.options = options;
  }

  /** The command for arguments so plain that they need no parser; null for any others. */
  public static @Nullable CheckCommand plain(Terminal terminal, List<String> arguments) {
    CheckOptions options = QuickArguments.parse(arguments);
    return options == null ? null : new CheckCommand(terminal, options);
  }

  @Override
  public Integer call() {
    options.validate();
    if (options.why != null) {
      Why why = Why.parse(options.why);
      options.paths = List.of(why.file());
      return why.run(terminal, options, plan(null));
    }
    StandardInput input =
        options.readsStandardInput() ? StandardInput.read(terminal, options.stdinFilename) : null;
    List<Job> jobs = plan(input);
    if (options.showSettings) {
      for (int i = 0; i < jobs.size(); i++) {
        terminal.out().print(i == 0 ? "" : "\n");
        new SettingsDisplay(terminal).print(jobs.get(i));
      }
      Planner.requireSound(terminal, jobs);
      return 0;
    }
    return options.watch ? watch(jobs) : new Check(terminal, options, input).run(jobs);
  }

  private List<Job> plan(@Nullable StandardInput input) {
    List<Path> paths =
        input != null
            ? List.of(input.path())
            : Planner.existing(terminal, options.paths.isEmpty() ? List.of(".") : options.paths);
    Path config =
        options.config == null ? null : Planner.existing(terminal, List.of(options.config)).get(0);
    return new Planner(terminal, options.settings.layer(terminal), config, options.forceExclude)
        .plan(paths, input);
  }

  /**
   * Runs until interrupted. Wrong settings or a missing path are reported, and may then be put
   * right.
   */
  private int watch(List<Job> first) {

    int exitCode = 0;
    try (Watcher watcher = new Watcher()) {
      watcher.watch(first);
      while (true) {
        terminal.out().print(terminal.outIsScreen() && !terminal.isDumb() ? CLEAR_SCREEN : "");
        try {
          List<Job> planned = plan(null);
          // A file made in a new folder before that was watched would be missed, so look twice.
          List<Job> jobs = watcher.watch(planned) ? plan(null) : planned;
          exitCode = new Check(terminal, options, null).run(jobs);
        } catch (CannotRun problem) {
          exitCode = problem.report(terminal);
        }
        terminal.note("Watching for changes; press Ctrl+C to stop.");
        watcher.awaitChange();
      }
    } catch (InterruptedException stopped) {
      return exitCode;
    } catch (IOException problem) {
      throw new CannotRun("cannot watch for changes: " + PlainText.reason(problem), problem);
    }
  }
}
