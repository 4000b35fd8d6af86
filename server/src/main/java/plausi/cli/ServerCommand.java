package plausi.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import plausi.cli.terminal.ProductVersion;
import plausi.lsp.Stdio;
import plausi.lsp.features.Features;

/** {@code plausi server}. */
@Command(
    name = "server",
    description = "Serve an editor: the Language Server Protocol on standard input and output.")
final class ServerCommand implements Callable<Integer> {
  @Option(
      names = "--stdio",
      description = "Accepted because editors pass it; there is no other channel.")
  boolean stdio;

  @Override
  public Integer call() {
    return Stdio.serve(ProductVersion.number(), Features::register);
  }
}
