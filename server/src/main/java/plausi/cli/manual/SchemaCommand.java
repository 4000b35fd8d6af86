package plausi.cli.manual;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import plausi.checker.Rules;
import plausi.cli.terminal.Terminal;
import plausi.config.SettingsSchema;

/** Prints the schema of the settings. */
@Command(name = "schema", description = "Print the JSON schema of plausi.toml and [tool.plausi].")
public final class SchemaCommand implements Callable<Integer> {
  private final Terminal terminal;

  public SchemaCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    terminal.out().print(SettingsSchema.json(Rules.codes()));
    return 0;
  }
}
