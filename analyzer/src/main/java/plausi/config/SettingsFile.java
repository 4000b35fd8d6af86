package plausi.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.text.PlainText;

/** Finds and reads a project's settings file. */
public final class SettingsFile {
  public static final String OWN = "plausi.toml";
  public static final String PYPROJECT = "pyproject.toml";

  private SettingsFile() {}

  /** The settings file of a folder, or else of the nearest one above it in the same repository. */
  public static @Nullable Path find(Path start) {
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      Path found = in(folder);
      if (found != null || Files.exists(folder.resolve(".git"))) {
        return found;
      }
    }
    return null;
  }

  /** The settings file of this very folder. */
  public static @Nullable Path in(Path folder) {
    if (Files.isRegularFile(folder.resolve(OWN))) {
      return folder.resolve(OWN);
    }
    Path pyproject = folder.resolve(PYPROJECT);
    try {
      return Files.isRegularFile(pyproject) && mayHoldSettings(PlainText.readLoosely(pyproject))
          ? pyproject
          : null;
    } catch (IOException unreadable) {
      return pyproject;
    }
  }

  /** Spares most projects the TOML parser, which takes longer to load than a small check. */
  private static boolean mayHoldSettings(String text) {
    if (!text.contains("plausi")) {
      return false;
    }
    String table = "";
    for (String line : text.replaceAll("[ \\t\"']", "").lines().toList()) {
      boolean isHeader = line.startsWith("[");
      table = isHeader ? line.replaceAll("^\\[+|].*", "") + "." : table;
      String key = isHeader ? table : table + line;
      if (key.startsWith("tool.plausi.")
          || key.startsWith("tool.plausi=")
          || (key.startsWith("tool={") && key.contains("plausi"))) {
        return true;
      }
    }
    return false;
  }

  /** Never throws: whatever is wrong with the file is among the layer's problems. */
  public static SettingsLayer read(Path file, Set<String> codes) {
    try {
      return parse(file, PlainText.read(file), codes);
    } catch (IOException problem) {
      int line = problem instanceof PlainText.NotText notText ? notText.line() : 1;
      return new SettingsLayer(
          file.toString(),
          Map.of(),
          List.of(new SettingsProblem(file, line, PlainText.reason(problem))));
    }
  }

  /** Reads settings as if {@code text} were the content of {@code file}. */
  public static SettingsLayer parse(Path file, String text, Set<String> codes) {
    TomlDocument document = TomlDocument.parse(file, text);
    if (!document.problems().isEmpty()) {
      return new SettingsLayer(file.toString(), Map.of(), document.problems());
    }
    SettingValue tool = document.root().table().get("tool");
    SettingValue section = tool == null ? null : tool.table().get("plausi");
    boolean shared =
        file.endsWith(PYPROJECT)
            || (section != null && (!file.endsWith(OWN) || document.root().table().size() == 1));
    SettingValue root =
        !shared ? document.root() : section == null ? SettingValue.of(Map.of()) : section;
    return new SettingsReader(file.resolveSibling("").toAbsolutePath().normalize(), file, codes)
        .read(file.toString(), root);
  }
}
