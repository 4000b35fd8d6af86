package plausi.config;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code pyproject.toml}, or a script's inline block (PEP 723), asks of its environment.
 * Both are read line by line, since the TOML parser takes longer to load than a small check.
 */
public record PackageMetadata(RequiredPython python, boolean hasDependencies) {
  /** How far into a script its block is looked for, in characters. */
  public static final int SCRIPT_HEAD = 16_384;

  private static final String OPENING = "# /// script";

  public static PackageMetadata ofPyproject(String toml) {
    return read(toml.lines().toList(), "project.");
  }

  /** Null for a file without a closed {@code script} block. */
  public static @Nullable PackageMetadata ofScript(String source) {
    String head = source.substring(0, Math.min(source.length(), SCRIPT_HEAD));
    if (!head.contains(OPENING)) {
      return null;
    }
    List<String> lines = head.lines().toList();
    List<String> toml = new ArrayList<>();
    int opening = lines.indexOf(OPENING);
    for (int i = opening + 1;
        opening >= 0 && i < lines.size() && lines.get(i).startsWith("#");
        i++) {
      if (lines.get(i).equals("# ///")) {
        return read(toml, "");
      }
      toml.add(lines.get(i).substring(1));
    }
    return null;
  }

  private static PackageMetadata read(List<String> lines, String prefix) {
    RequiredPython python = RequiredPython.ANY;
    boolean hasDependencies = false;
    boolean inDependencies = false;
    String table = "";
    for (String written : lines) {
      String line = bare(written);
      int equals = line.indexOf('=');
      String key = equals < 0 ? "" : table + line.substring(0, equals);
      if (inDependencies || key.equals(prefix + "dependencies")) {
        String items = inDependencies ? line : line.substring(Math.min(equals + 2, line.length()));
        hasDependencies |= !items.isEmpty() && !items.equals("]");
        inDependencies = items.isEmpty();
      } else if (line.startsWith("[") && line.endsWith("]")) {
        table = line.substring(1, line.length() - 1) + ".";
      } else if (key.equals(prefix + "requires-python")) {
        python = RequiredPython.parse(line.substring(equals + 1));
      }
    }
    return new PackageMetadata(python, hasDependencies);
  }

  /** A line without its spaces, quotes and comment. */
  private static String bare(String line) {
    StringBuilder kept = new StringBuilder();
    for (int i = 0; i < line.length() && line.charAt(i) != '#'; i++) {
      if (" \t\"'".indexOf(line.charAt(i)) < 0) {
        kept.append(line.charAt(i));
      }
    }
    return kept.toString();
  }
}
