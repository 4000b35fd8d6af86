package plausi.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.ProductVersion;
import plausi.cli.terminal.Terminal;
import plausi.config.Keywords;
import plausi.text.Spelling;

/** Turns a command line into the command to run, with picocli. */
final class ArgumentParser {
  private final Terminal terminal;

  ArgumentParser(Terminal terminal) {
    this.terminal = terminal;
  }

  Callable<Integer> parse(List<String> arguments) {
    if (arguments.isEmpty()) {
      commandLine(List.of(Subcommands.values())).usage(terminal.err(), Ansi.OFF);
      return () -> CannotRun.EXIT_CODE;
    }
    String first = arguments.get(0);
    if (first.equals("help")) {
      return parse(arguments.size() == 1 ? List.of("--help") : List.of(arguments.get(1), "--help"));
    }
    if (first.equals("--version") || first.equals("-V")) {
      terminal.out().println("plausi " + ProductVersion.number());
      return () -> 0;
    }
    Subcommands chosen = Subcommands.named(first);
    if (chosen == null && !first.startsWith("-")) {
      String closest = Spelling.closest(first, Keywords.all(Subcommands.values()));
      throw new CannotRun(
          "unknown command '"
              + first
              + "'"
              + (closest != null
                  ? Spelling.didYouMean(closest)
                  : "; to check it as a path, run 'plausi check " + first + "'"));
    }
    try {
      ParseResult result =
          commandLine(chosen == null ? List.of(Subcommands.values()) : List.of(chosen))
              .parseArgs(arguments.toArray(String[]::new));
      ParseResult innermost = result.hasSubcommand() ? result.subcommand() : result;
      CommandLine line = innermost.commandSpec().commandLine();
      if (innermost.isUsageHelpRequested()
          || result.isUsageHelpRequested()
          || !result.hasSubcommand()) {
        line.usage(terminal.out(), terminal.wantsColor() ? Ansi.ON : Ansi.OFF);
        return () -> 0;
      }
      Callable<Integer> command = line.getCommand();
      return () -> {
        try {
          return command.call();
        } catch (ParameterException misuse) {
          throw explain(misuse);
        }
      };
    } catch (ParameterException misuse) {
      throw explain(misuse);
    }
  }

  private static CannotRun explain(ParameterException misuse) {
    CommandSpec command = misuse.getCommandLine().getCommandSpec();
    String closest = null;
    if (misuse instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      List<String> names = new ArrayList<>(command.optionsMap().keySet());
      closest = Spelling.closest(unmatched.getUnmatched().get(0).split("=", 2)[0], names);
    }
    return new CannotRun(
        List.of(
            misuse.getMessage() + Spelling.didYouMean(closest),
            "see '" + command.qualifiedName() + " --help'"));
  }

  CommandLine commandLine(List<Subcommands> subcommands) {
    CommandSpec root = CommandSpec.create().name("plausi");
    root.usageMessage()
        .description("Finds Python that will crash, in code with no annotations.")
        .synopsisSubcommandLabel("COMMAND")
        .footer(
            "",
            "Start with 'plausi check' in your project's folder.",
            "'plausi COMMAND --help' describes a command.");
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print the version.")
            .build());
    addHelp(root);
    CommandLine line = new CommandLine(root);
    for (Subcommands each : subcommands) {
      CommandLine subcommand = new CommandLine(each.create(terminal));
      addHelp(subcommand.getCommandSpec());
      line.addSubcommand(Keywords.of(each), subcommand);
    }
    // An argument that starts with @ is a path like any other.
    line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(28);
    if (subcommands.equals(List.of(Subcommands.PYSTRICT3))) {
      line.setAbbreviatedOptionsAllowed(true);
    }
    return line;
  }

  private static void addHelp(CommandSpec command) {
    if (command.findOption("--help") == null) {
      command.addOption(
          OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .description("Show this help.")
              .order(Integer.MAX_VALUE)
              .build());
    }
  }
}
