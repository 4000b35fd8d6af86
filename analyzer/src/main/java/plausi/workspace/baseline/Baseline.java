package plausi.workspace.baseline;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import plausi.config.SettingsProblem;
import plausi.index.ParsedFile;
import plausi.rules.Finding;
import plausi.text.PlainText;

/**
 * The findings that a project has accepted for now: one a line, sorted, so that git can merge them.
 */
public final class Baseline {
  public static final String FILE_NAME = "plausi-baseline.txt";

  private static final String HEADER = "# plausi baseline, version ";
  private static final String VERSION = "1";
  private static final int FIELDS = 5;
  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

  private final Path home;
  private final Map<String, List<Fingerprint>> byPath;
  private final List<SettingsProblem> problems;

  private Baseline(
      Path home, Map<String, List<Fingerprint>> byPath, List<SettingsProblem> problems) {
    this.home = home;
    this.byPath = byPath;
    this.problems = problems;
  }

  /** Paths in a baseline start from {@code home}. */
  public static Baseline empty(Path home) {
    return new Baseline(home, Map.of(), List.of());
  }

  /** Never throws. A file that does not exist is an empty baseline. */
  public static Baseline read(Path file, Path home) {
    try {
      return Files.exists(file) ? parse(file, PlainText.read(file), home) : empty(home);
    } catch (IOException problem) {
      return refused(file, home, "cannot read the baseline: " + PlainText.reason(problem));
    }
  }

  private static Baseline parse(Path file, String text, Path home) {
    List<String> lines = text.lines().map(String::strip).toList();
    if (text.isBlank()) {
      return empty(home);
    }
    if (!lines.get(0).startsWith(HEADER)) {
      return refused(
          file, home, "not a baseline: its first line should be '" + HEADER + VERSION + "'");
    }
    if (!lines.get(0).equals(HEADER + VERSION)) {
      return refused(
          file,
          home,
          "this baseline has version "
              + lines.get(0).substring(HEADER.length())
              + ", and this plausi reads version "
              + VERSION
              + "; upgrade plausi");
    }
    Map<String, List<Fingerprint>> byPath = new HashMap<>();
    List<SettingsProblem> problems = new ArrayList<>();
    for (int i = 1; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String[] fields = line.split("\\s+", -1);
      if (line.matches("(<{7}|={7}|>{7}|\\|{7}).*")) {
        problems.add(
            new SettingsProblem(
                file,
                i + 1,
                "a merge conflict is left in the baseline; keep both sides and delete the markers"));
      } else if (fields.length != FIELDS) {
        problems.add(
            new SettingsProblem(
                file, i + 1, "a baseline entry needs a path, code, scope, subject and hash"));
      } else {
        byPath
            .computeIfAbsent(fields[0], unused -> new ArrayList<>())
            .add(new Fingerprint(fields[1], fields[2], fields[3], fields[4]));
      }
    }
    return new Baseline(home, byPath, List.copyOf(problems));
  }

  private static Baseline refused(Path file, Path home, String message) {
    return new Baseline(home, Map.of(), List.of(new SettingsProblem(file, 1, message)));
  }

  public List<SettingsProblem> problems() {
    return problems;
  }

  /** The findings that are not accepted. Each entry excuses one finding. */
  public List<Finding> filter(ParsedFile file, List<Finding> findings) {
    List<Fingerprint> accepted =
        byPath.isEmpty() || findings.isEmpty() ? null : byPath.get(nameOf(file.path()));
    if (accepted == null) {
      return findings;
    }
    List<Fingerprint> prints = Fingerprint.of(file, findings);
    Map<Fingerprint, Integer> unused = new HashMap<>();
    accepted.forEach(print -> unused.merge(print, 1, Integer::sum));
    // Exact matches go first, so that of two like findings the one in a new place is reported.
    List<Integer> unmatched = new ArrayList<>();
    for (int i = 0; i < prints.size(); i++) {
      if (!take(unused, prints.get(i))) {
        unmatched.add(i);
      }
    }
    Map<Fingerprint, Integer> moved = new HashMap<>();
    unused.forEach((print, count) -> moved.merge(print.anywhere(), count, Integer::sum));
    List<Finding> fresh = new ArrayList<>();
    for (int i : unmatched) {
      if (!take(moved, prints.get(i).anywhere()) && !take(moved, prints.get(i).twin().anywhere())) {
        fresh.add(findings.get(i));
      }
    }
    return fresh;
  }

  private static boolean take(Map<Fingerprint, Integer> counts, Fingerprint print) {
    int count = counts.getOrDefault(print, 0);
    if (count > 0) {
      counts.put(print, count - 1);
    }
    return count > 0;
  }

  /**
   * The text of this baseline after a run. What the run did not look at is kept, unless its file is
   * gone.
   *
   * @param found the findings of every file that was checked
   * @param ran whether a rule was on for a file
   */
  public String updated(Map<Path, List<Fingerprint>> found, BiPredicate<Path, String> ran) {
    List<String> lines = new ArrayList<>();
    Map<String, Path> checked = new HashMap<>();
    found.forEach(
        (path, prints) -> {
          checked.put(nameOf(path), path);
          prints.forEach(print -> lines.add(entry(nameOf(path), print)));
        });
    byPath.forEach(
        (name, prints) -> {
          Path path = checked.get(name);
          boolean exists = path != null || new File(home.toFile(), unescaped(name)).exists();
          for (Fingerprint print : prints) {
            if (exists && (path == null || !ran.test(path, print.code()))) {
              lines.add(entry(name, print));
            }
          }
        });
    Collections.sort(lines);
    lines.add(0, HEADER + VERSION);
    return String.join("\n", lines) + "\n";
  }

  private static String entry(String name, Fingerprint print) {
    return name + " " + print.text();
  }

  private static String unescaped(String name) {
    return ESCAPE
        .matcher(name)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    Character.toString(Integer.parseInt(escape.group(1), 16))));
  }

  private String nameOf(Path file) {
    boolean related =
        file.isAbsolute() && String.valueOf(file.getRoot()).equals(String.valueOf(home.getRoot()));
    String path =
        (related ? home.relativize(file) : file).toString().replace(File.separatorChar, '/');
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < path.length(); i++) {
      char c = path.charAt(i);
      if (c <= ' ' || c == '%' || c == '#') {
        name.append('%')
            .append(Character.forDigit(c >> 4, 16))
            .append(Character.forDigit(c & 15, 16));
      } else {
        name.append(c);
      }
    }
    return name.toString();
  }
}
