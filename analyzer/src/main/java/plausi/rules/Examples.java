package plausi.rules;

import java.util.LinkedHashMap;
import java.util.Map;

/** Reads the examples of a {@link RuleInfo}. A line {@code # file: NAME} starts another file. */
public final class Examples {
  /** The name of whatever comes before the first such line. */
  public static final String MAIN = "main.py";

  private static final String MARKER = "# file: ";

  private Examples() {}

  /** Each file's text by its name, in order. */
  public static Map<String, String> files(String example) {
    Map<String, String> files = new LinkedHashMap<>();
    String name = MAIN;
    for (String line : example.lines().toList()) {
      if (line.startsWith(MARKER)) {
        name = line.substring(MARKER.length()).strip();
        files.put(name, "");
      } else {
        files.merge(name, line + "\n", String::concat);
      }
    }
    return files;
  }
}
