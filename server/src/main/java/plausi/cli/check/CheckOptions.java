package plausi.cli.check;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import plausi.cli.report.Format;
import plausi.cli.terminal.CannotRun;
import plausi.config.Keywords;

/** The arguments of {@code plausi check}. */
final class CheckOptions {
  static final String STANDARD_INPUT = "-";

  enum Color {
    AUTO,
    ALWAYS,
    NEVER;

    @Override
    public String toString() {
      return Keywords.of(this);
    }
  }

  @Parameters(
      paramLabel = "PATH",
      description = "Files or folders (default: this folder), or - for standard input.")
  List<String> paths = new ArrayList<>();

  @Option(
      names = "--since",
      paramLabel = "REV",
      description = "Report only what broke since this commit, or since leaving this branch.")
  @Nullable String since;

  @Option(names = "--staged", description = "Report only what the staged changes break.")
  boolean staged;

  @Option(
      names = "--output-format",
      paramLabel = "FORMAT",
      description = "One of ${COMPLETION-CANDIDATES}.")
  Format format = Format.FULL;

  @Option(
      names = "--statistics",
      description = "Count the findings of each rule, in place of listing them.")
  boolean statistics;

  @Option(names = "--hints", description = "Show hints too. They never change the exit code.")
  boolean hints;

  @Option(names = "--fix", description = "Apply the fixes that are safe, and report what is left.")
  boolean fix;

  @Option(
      names = "--diff",
      description = "Print what --fix would change; exit 1 if there is anything.")
  boolean diff;

  @Option(
      names = {"-w", "--watch"},
      description = "Check again whenever a file changes.")
  boolean watch;

  @Option(
      names = "--write-baseline",
      description = "Accept today's findings, so that only new ones are reported.")
  boolean writeBaseline;

  @Option(names = "--no-baseline", description = "Report the accepted findings too.")
  boolean noBaseline;

  @Option(
      names = "--stdin-filename",
      paramLabel = "PATH",
      description = "Check standard input as if it were this file.")
  @Nullable String stdinFilename;

  @Option(
      names = "--force-exclude",
      description = "Apply the include and exclude settings to paths named here too.")
  boolean forceExclude;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Read settings from this file, in place of the project's.")
  @Nullable String config;

  @Option(
      names = "--show-settings",
      description = "Print the settings and Python environment in force, and stop.")
  boolean showSettings;

  @Option(
      names = "--why",
      paramLabel = "FILE:LINE",
      description = "Tell what was verified on one line, and why the rest is unknown or excused.")
  @Nullable String why;

  @Option(names = "--color", paramLabel = "WHEN", description = "One of ${COMPLETION-CANDIDATES}.")
  Color color = Color.AUTO;

  @Option(
      names = {"-v", "--verbose"},
      description =
          "Tell how many calls and attributes were verified, and why the rest were unknown.")
  boolean verbose;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print findings only, with no summary.")
  boolean quiet;

  @Option(names = "--threads", hidden = true)
  int threads = Runtime.getRuntime().availableProcessors();

  @Mixin SettingsFlags settings = new SettingsFlags();

  boolean readsStandardInput() {
    return stdinFilename != null || paths.contains(STANDARD_INPUT);
  }

  boolean compares() {
    return since != null || staged;
  }

  void validate() {
    refuse(
        compares()
            && (readsStandardInput() || why != null || watch || fix || diff || writeBaseline),
        "--since and --staged cannot be combined with standard input, --why, --watch, --fix, --diff or --write-baseline");
    refuse(
        why != null
            && (!paths.isEmpty()
                || readsStandardInput()
                || watch
                || fix
                || diff
                || writeBaseline
                || statistics
                || !format.isForPeople()),
        "--why takes no paths, and cannot be combined with standard input, --watch, --fix, --diff, --write-baseline, --statistics or a machine's format");
    refuse(threads < 1, "--threads must be 1 or more");
    refuse(
        readsStandardInput() && !paths.isEmpty() && !paths.equals(List.of(STANDARD_INPUT)),
        "standard input cannot be checked together with paths");
    refuse(
        watch && (readsStandardInput() || fix || diff || writeBaseline),
        "--watch cannot be combined with standard input, --fix, --diff or --write-baseline");
    refuse(
        writeBaseline && (readsStandardInput() || fix || diff),
        "--write-baseline cannot be combined with standard input, --fix or --diff");
    refuse(
        statistics && !format.isForPeople() && format != Format.JSON,
        "--statistics prints text or json, not " + format);
  }

  private static void refuse(boolean wrong, String reason) {
    if (wrong) {
      throw new CannotRun(reason);
    }
  }
}
