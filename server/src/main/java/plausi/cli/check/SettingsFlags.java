package plausi.cli.check;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import plausi.checker.Rules;
import plausi.cli.manual.ExplainCommand.Codes;
import plausi.cli.terminal.Terminal;
import plausi.config.Keywords;
import plausi.config.Profile;
import plausi.config.SettingsLayer;
import plausi.config.SettingsReader;

/** The flags that override settings. The reader of the settings file checks them too. */
final class SettingsFlags {
  static final String ORIGIN = "the command line";

  @Option(
      names = "--profile",
      paramLabel = "NAME",
      completionCandidates = Profiles.class,
      description = "The starting set of rules: ${COMPLETION-CANDIDATES}.")
  @Nullable String profile;

  @Option(
      names = "--select",
      paramLabel = "CODES",
      completionCandidates = Codes.class,
      description =
          "Run only these rules: codes with commas between, or a pattern such as 'doc-*'.")
  List<String> select = new ArrayList<>();

  @Option(
      names = "--extend-select",
      paramLabel = "CODES",
      completionCandidates = Codes.class,
      description = "Run these rules as well.")
  private List<String> extendSelect = new ArrayList<>();

  @Option(
      names = "--ignore",
      paramLabel = "CODES",
      completionCandidates = Codes.class,
      description = "Do not run these rules.")
  List<String> ignore = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "PATTERN",
      description = "Leave out these files or folders too.")
  private List<String> exclude = new ArrayList<>();

  @Option(
      names = "--python",
      paramLabel = "EXECUTABLE",
      description = "The interpreter or environment folder whose packages are read.")
  @Nullable String python;

  @Option(
      names = "--python-version",
      paramLabel = "VERSION",
      description = "The Python that the code runs on, such as 3.12.")
  private @Nullable String pythonVersion;

  @Option(
      names = "--python-platform",
      paramLabel = "NAME",
      description = "The sys.platform that the code runs on, or all.")
  private @Nullable String pythonPlatform;

  @Option(
      names = "--import-any",
      description =
          "Import modules that cannot be read, such as C extensions, in a child interpreter. This runs their code.")
  private boolean importAny;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "The file of accepted findings (default: plausi-baseline.txt).")
  private @Nullable String baseline;

  /** The profiles' names, for help and shell completion. */
  static final class Profiles implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Keywords.all(Profile.values()).iterator();
    }
  }

  SettingsLayer layer(Terminal terminal) {
    Map<String, Object> values = new LinkedHashMap<>();
    put(values, "profile", profile);
    put(values, "select", select);
    put(values, "extend-select", extendSelect);
    put(values, "ignore", ignore);
    put(values, "exclude", exclude);
    put(values, "python", python);
    put(values, "python-version", pythonVersion);
    put(values, "python-platform", pythonPlatform);
    put(values, "import-any", importAny ? true : null);
    put(values, "baseline", baseline);
    return SettingsReader.read(ORIGIN, values, terminal.workingFolder(), Rules.codes());
  }

  private static void put(Map<String, Object> values, String key, @Nullable Object value) {
    if (value != null && !value.equals(List.of())) {
      values.put(key, value);
    }
  }
}
