package plausi.config;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import plausi.text.Spelling;

/** Checks written settings. A bad value becomes a problem, and costs only itself. */
public final class SettingsReader {
  static final String ANY_PLATFORM = "all";
  static final String AUTOMATIC_STYLE = "auto";
  static final String FILES = "files";
  static final List<String> PLATFORMS =
      List.of(
          ANY_PLATFORM,
          "linux",
          "darwin",
          "win32",
          "cygwin",
          "freebsd",
          "openbsd",
          "netbsd",
          "sunos",
          "aix",
          "android",
          "ios",
          "emscripten",
          "wasi");

  private final Path base;
  private final @Nullable Path file;
  private final Set<String> codes;
  private final List<SettingsProblem> problems = new ArrayList<>();

  /** Paths are relative to {@code base}; {@code file} is null for what the user set directly. */
  SettingsReader(Path base, @Nullable Path file, Set<String> codes) {
    this.base = base;
    this.file = file;
    this.codes = codes;
  }

  /** Reads settings that the user gave directly, as plain maps, lists and scalars. */
  public static SettingsLayer read(
      String origin, Map<String, ?> values, Path base, Set<String> codes) {
    return new SettingsReader(base, null, codes).read(origin, SettingValue.of(values));
  }

  SettingsLayer read(String origin, SettingValue root) {
    Map<Option, Object> values = options(table("plausi", root), false);
    return new SettingsLayer(origin, values, List.copyOf(problems));
  }

  private Map<Option, Object> options(Map<String, SettingValue> table, boolean inOverride) {
    Map<String, Option> known = new TreeMap<>();
    for (Option option : Option.values()) {
      known.put(option.key(), option);
    }
    Map<Option, Object> values = new EnumMap<>(Option.class);
    for (Map.Entry<String, SettingValue> entry : table.entrySet()) {
      String key = entry.getKey();
      SettingValue value = entry.getValue();
      Option option = known.get(normalize(key));
      if (inOverride && key.equals(FILES)) {
        continue;
      }
      if (option == null) {
        List<String> candidates = new ArrayList<>(known.keySet());
        if (inOverride) {
          candidates.add(FILES);
        }
        report(value, "unknown setting '" + key + "'" + suggestion(normalize(key), candidates));
      } else if (inOverride && !option.choosesRules()) {
        report(value, "'" + key + "' applies to the whole project; move it out of 'overrides'");
      } else if (option.needsUser() && file != null) {
        report(
            value,
            "'"
                + key
                + "' runs foreign code, so a project file cannot set it; pass --"
                + option.key()
                + " or use your editor's user settings");
      } else {
        Object checked = convert(option, value);
        if (checked != null) {
          values.put(option, checked);
        }
      }
    }
    return Collections.unmodifiableMap(values);
  }

  /** Editors spell keys in camelCase, and Python programmers often with underscores. */
  static String normalize(String key) {
    StringBuilder result = new StringBuilder();
    for (int i = 0; i < key.length(); i++) {
      char c = key.charAt(i);
      if (Character.isUpperCase(c) && i > 0 && Character.isLowerCase(key.charAt(i - 1))) {
        result.append('-');
      }
      result.append(c == '_' ? '-' : Character.toLowerCase(c));
    }
    return result.toString();
  }

  private @Nullable Object convert(Option option, SettingValue value) {
    String key = option.key();
    return switch (option.kind()) {
      case PROFILE -> constant(key, value, Profile.values());
      case CODES -> codes(option, value);
      case SEVERITIES -> severities(value);
      case OVERRIDES -> overrides(value);
      case GLOBS -> globs(key, value);
      case FOLDERS -> folders(key, value);
      case PATH ->
          option == Option.PYTHON
              ? python(value)
              : option == Option.TYPESHED ? folder(key, value) : path(key, value);
      case VERSION -> version(value);
      case PLATFORM -> platform(value);
      case STYLE -> style(key, value);
      case FLAG ->
          value.content() instanceof Boolean
              ? value.content()
              : refuse(key, value, "true or false");
      case NAMES -> names(key, value);
      case LIMITS -> limits(value);
    };
  }

  private @Nullable Set<String> codes(Option option, SettingValue value) {
    int earlierProblems = problems.size();
    Set<String> found = new TreeSet<>();
    for (SettingValue item : value.items()) {
      for (String word : words(option.key(), item)) {
        found.addAll(expand(word, item));
      }
    }
    // A selection made only of mistakes would switch everything off.
    return found.isEmpty() && problems.size() > earlierProblems
        ? null
        : Collections.unmodifiableSet(found);
  }

  private List<String> expand(String pattern, SettingValue at) {
    String wanted = asCode(pattern);
    List<String> matching = new ArrayList<>();
    for (String code : codes) {
      if (wanted.equals("all") || Glob.matchesName(wanted, code)) {
        matching.add(code);
      }
    }
    if (matching.isEmpty()) {
      String advice = suggestion(wanted, codes);
      report(
          at,
          "unknown rule '"
              + pattern
              + "'"
              + (advice.isEmpty() ? "; 'plausi explain' lists the rules" : advice));
    }
    return matching;
  }

  private static String asCode(String written) {
    return written.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private Map<String, Severity> severities(SettingValue value) {
    Map<String, Severity> found = new TreeMap<>();
    Map<String, Severity> named = new TreeMap<>();
    for (Map.Entry<String, SettingValue> entry : table("severity", value).entrySet()) {
      Severity severity = constant(entry.getKey(), entry.getValue(), Severity.values());
      for (String code : expand(entry.getKey(), entry.getValue())) {
        if (severity != null) {
          (code.equals(asCode(entry.getKey())) ? named : found).put(code, severity);
        }
      }
    }
    // A rule's own entry beats a wildcard, in either order.
    found.putAll(named);
    return Collections.unmodifiableMap(found);
  }

  private List<RuleChoice> overrides(SettingValue value) {
    List<RuleChoice> found = new ArrayList<>();
    for (SettingValue item : value.items()) {
      Map<String, SettingValue> table = table("overrides", item);
      SettingsLayer layer = new SettingsLayer("", options(table, true), List.of());
      SettingValue files = table.get(FILES);
      List<Glob> globs = files == null ? List.of() : globs(FILES, files);
      if (!globs.isEmpty()) {
        found.add(layer.ruleChoice(globs));
      } else if (!table.isEmpty()) {
        report(item, "an entry of 'overrides' needs 'files', such as files = [\"tests\"]");
      }
    }
    return List.copyOf(found);
  }

  private List<Glob> globs(String key, SettingValue value) {
    List<Glob> found = new ArrayList<>();
    for (SettingValue item : value.items()) {
      String pattern = text(key, item);
      if (pattern != null) {
        found.add(new Glob(base, pattern));
      }
    }
    return List.copyOf(found);
  }

  private List<Path> folders(String key, SettingValue value) {
    List<Path> found = new ArrayList<>();
    for (SettingValue item : value.items()) {
      Path folder = folder(key, item);
      if (folder != null) {
        found.add(folder);
      }
    }
    return List.copyOf(found);
  }

  private @Nullable Path folder(String key, SettingValue value) {
    Path folder = path(key, value);
    return folder == null || Files.isDirectory(folder)
        ? folder
        : refuse(key, value, "a folder that exists");
  }

  /** A bare name such as python3.12 stays relative, which has it looked up on PATH. */
  private @Nullable Path python(SettingValue value) {
    Path path = path("python", value);
    boolean bare =
        path != null && value.content().toString().matches("py[\\w.]*") && !Files.exists(path);
    return bare ? Path.of(value.content().toString()) : path;
  }

  private @Nullable Path path(String key, SettingValue value) {
    String text = text(key, value);
    if (text == null) {
      return null;
    }
    try {
      String portable = text.replace('\\', '/');
      return portable.startsWith("~/")
          ? Path.of(System.getProperty("user.home"), portable.substring(2))
          : base.resolve(portable).normalize();
    } catch (InvalidPathException invalid) {
      return refuse(key, value, "a path");
    }
  }

  private @Nullable PythonVersion version(SettingValue value) {
    if (value.content() instanceof String text && text.strip().matches("3\\.\\d{1,2}(\\.\\d+)?")) {
      int minor = Integer.parseInt(text.strip().split("\\.", -1)[1]);
      if (minor >= 5) {
        return new PythonVersion(3, minor);
      }
    }
    // As a number, 3.10 is 3.1.
    return refuse(
        "python-version",
        value,
        value.content() instanceof Number
            ? "in quotes, such as \"3.10\""
            : "\"3.5\" or later, such as \"3.12\"");
  }

  private @Nullable String platform(SettingValue value) {
    String text = text("python-platform", value);
    if (text == null) {
      return null;
    }
    String name = text.toLowerCase(Locale.ROOT);
    name = name.equals("windows") ? "win32" : name.equals("macos") ? "darwin" : name;
    if (PLATFORMS.contains(name) || PLATFORMS.contains(name.replaceFirst("\\d+$", ""))) {
      return name;
    }
    report(
        value,
        "'python-platform' must be a value of sys.platform, such as linux, darwin or win32, not '"
            + text
            + "'"
            + suggestion(name, PLATFORMS));
    return null;
  }

  private @Nullable Object style(String key, SettingValue value) {
    return value.content().equals(AUTOMATIC_STYLE)
        ? AUTOMATIC_STYLE
        : constant(key, value, DocstringStyle.values());
  }

  private Set<String> names(String key, SettingValue value) {
    Set<String> found = new TreeSet<>();
    for (SettingValue item : value.items()) {
      found.addAll(words(key, item));
    }
    return Collections.unmodifiableSet(found);
  }

  private Map<Limit, Integer> limits(SettingValue value) {
    Map<Limit, Integer> found = new EnumMap<>(Limit.class);
    List<String> names = Keywords.all(Limit.values());
    for (Map.Entry<String, SettingValue> entry : table("limits", value).entrySet()) {
      String name = normalize(entry.getKey());
      if (!names.contains(name)) {
        report(
            entry.getValue(), "unknown limit '" + entry.getKey() + "'" + suggestion(name, names));
      } else if (entry.getValue().content() instanceof Number number
          && number.intValue() >= 0
          && number.doubleValue() == number.intValue()) {
        found.put(
            Limit.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_')), number.intValue());
      } else {
        refuse(name, entry.getValue(), "a whole number, 0 or more");
      }
    }
    return Collections.unmodifiableMap(found);
  }

  private <E extends Enum<E>> @Nullable E constant(String key, SettingValue value, E[] constants) {
    List<String> words = Keywords.all(constants);
    String word = value.content().toString().strip().toLowerCase(Locale.ROOT);
    if (words.contains(word)) {
      return constants[words.indexOf(word)];
    }
    report(
        value,
        "'"
            + key
            + "' must be one of "
            + String.join(", ", words)
            + ", not "
            + value.describe()
            + suggestion(word, words));
    return null;
  }

  private List<String> words(String key, SettingValue value) {
    String text = text(key, value);
    List<String> words = new ArrayList<>();
    for (String word : (text == null ? "" : text).split(",", -1)) {
      if (!word.isBlank()) {
        words.add(word.strip());
      }
    }
    return words;
  }

  private @Nullable String text(String key, SettingValue value) {
    return value.content() instanceof String text && !text.isBlank()
        ? text.strip()
        : refuse(key, value, "text that is not empty");
  }

  private Map<String, SettingValue> table(String key, SettingValue value) {
    // Lua cannot tell an empty table from an empty list.
    if (!(value.content() instanceof Map<?, ?>) && !value.items().isEmpty()) {
      refuse(key, value, "a table");
    }
    return value.table();
  }

  private static String suggestion(String word, Iterable<String> candidates) {
    String closest =
        Spelling.closest(word, candidates, word.length() <= 4 ? 1 : word.length() <= 9 ? 2 : 3);
    for (String candidate : candidates) {
      if (closest == null
          && word.length() >= 4
          && (candidate.contains(word) || word.endsWith(candidate))) {
        closest = candidate;
      }
    }
    return Spelling.didYouMean(closest);
  }

  @SuppressWarnings("TypeParameterUnusedInFormals") // Always null, which is of any type.
  private <T> @Nullable T refuse(String key, SettingValue value, String expected) {
    report(value, "'" + key + "' must be " + expected + ", not " + value.describe());
    return null;
  }

  private void report(SettingValue at, String message) {
    problems.add(new SettingsProblem(file, at.line(), message));
  }
}
