package plausi.cli;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import plausi.cli.terminal.Terminal;

/** Prints the shell's completion script. */
@Command(
    name = "completion",
    description = {
      "Print a completion script for bash and zsh.",
      "Load it with: source <(plausi completion)"
    })
final class CompletionCommand implements Callable<Integer> {
  private final Terminal terminal;

  CompletionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    terminal
        .out()
        .print(
            AutoComplete.bash(
                "plausi", new ArgumentParser(terminal).commandLine(List.of(Subcommands.values()))));
    return 0;
  }
}
