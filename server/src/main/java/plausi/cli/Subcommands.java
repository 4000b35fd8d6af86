package plausi.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import plausi.cli.check.CheckCommand;
import plausi.cli.check.Pystrict3Command;
import plausi.cli.docstrings.DocstringsCommand;
import plausi.cli.docstrings.GendocstrCommand;
import plausi.cli.manual.ExplainCommand;
import plausi.cli.manual.SchemaCommand;
import plausi.cli.stubs.StubgenCommand;
import plausi.cli.stubs.StubtestCommand;
import plausi.cli.terminal.Terminal;
import plausi.config.Keywords;

/** Every subcommand. Only the one in use is ever loaded. */
enum Subcommands {
  CHECK,
  SERVER,
  DOCSTRINGS,
  EXPLAIN,
  STUBGEN,
  STUBTEST,
  PYSTRICT3,
  GENDOCSTR,
  SCHEMA,
  COMPLETION;

  /** A picocli command; {@code --help} is added to each. */
  Callable<Integer> create(Terminal terminal) {
    return switch (this) {
      case CHECK -> new CheckCommand(terminal);
      case SERVER -> new ServerCommand();
      case DOCSTRINGS -> new DocstringsCommand(terminal);
      case EXPLAIN -> new ExplainCommand(terminal);
      case STUBGEN -> new StubgenCommand(terminal);
      case STUBTEST -> new StubtestCommand(terminal);
      case PYSTRICT3 -> new Pystrict3Command(terminal);
      case GENDOCSTR -> new GendocstrCommand(terminal);
      case SCHEMA -> new SchemaCommand(terminal);
      case COMPLETION -> new CompletionCommand(terminal);
    };
  }

  static @Nullable Subcommands named(String name) {
    for (Subcommands each : values()) {
      if (Keywords.of(each).equals(name)) {
        return each;
      }
    }
    return null;
  }

  /** The commonest command lines, made without picocli, which takes over 100 ms to start. */
  static @Nullable Callable<Integer> withoutParser(List<String> arguments, Terminal terminal) {
    if (arguments.equals(List.of("server")) || arguments.equals(List.of("server", "--stdio"))) {
      return SERVER.create(terminal);
    }
    return arguments.indexOf("check") == 0
        ? CheckCommand.plain(terminal, arguments.subList(1, arguments.size()))
        : null;
  }
}
