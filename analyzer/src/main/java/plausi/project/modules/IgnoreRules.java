package plausi.project.modules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The .gitignore patterns in force in a folder. Later and deeper patterns overrule earlier ones.
 */
final class IgnoreRules {
  static final IgnoreRules NONE = new IgnoreRules(List.of());

  /** A pattern without a slash has one part, and is tried on names at any depth. */
  private record Rule(
      Path folder, List<String> parts, boolean anchored, boolean foldersOnly, boolean negated) {}

  private final List<Rule> rules;

  private IgnoreRules(List<Rule> rules) {
    this.rules = rules;
  }

  /** These rules, followed by those of a file whose patterns are relative to the folder. */
  IgnoreRules and(Path folder, Path file) {
    List<Rule> all = new ArrayList<>(rules);
    for (String line : Disk.lines(file)) {
      Rule rule = parse(folder, line);
      if (rule != null) {
        all.add(rule);
      }
    }
    return all.size() == rules.size() ? this : new IgnoreRules(all);
  }

  /** Whether the entry itself is ignored; the caller does not look inside ignored folders. */
  boolean ignores(Path entry, boolean isFolder) {
    String name = Disk.name(entry);
    for (int index = rules.size() - 1; index >= 0; index--) {
      Rule rule = rules.get(index);
      if ((isFolder || !rule.foldersOnly)
          && (rule.anchored ? matchesPath(rule, entry) : matchesName(rule.parts.get(0), name))) {
        return !rule.negated;
      }
    }
    return false;
  }

  private static @Nullable Rule parse(Path folder, String line) {
    int end = line.length();
    while (end > 0 && line.charAt(end - 1) == ' ' && !line.startsWith("\\", end - 2)) {
      end--;
    }
    boolean negated = line.startsWith("!");
    boolean foldersOnly = line.startsWith("/", end - 1);
    String pattern = line.substring(negated ? 1 : 0, foldersOnly ? end - 1 : end);
    if (pattern.isEmpty() || line.startsWith("#")) {
      return null;
    }
    List<String> parts =
        new ArrayList<>(List.of(pattern.substring(pattern.startsWith("/") ? 1 : 0).split("/", -1)));
    if (parts.size() > 1 && pattern.endsWith("/**")) {
      // "a/**" matches what is inside a, and not a itself.
      parts.add("*");
    }
    return new Rule(folder, parts, pattern.contains("/"), foldersOnly, negated);
  }

  private static boolean matchesPath(Rule rule, Path entry) {
    int part = 0;
    int name = rule.folder.getNameCount();
    int lastStar = -1;
    int resume = 0;
    while (name < entry.getNameCount()) {
      if (part < rule.parts.size() && rule.parts.get(part).equals("**")) {
        lastStar = part++;
        resume = name;
      } else if (part < rule.parts.size()
          && matchesName(rule.parts.get(part), entry.getName(name).toString())) {
        part++;
        name++;
      } else if (lastStar >= 0) {
        part = lastStar + 1;
        name = ++resume;
      } else {
        return false;
      }
    }
    return part == rule.parts.size();
  }

  /** Only the latest star is ever retried, so no pattern takes more than quadratic time. */
  private static boolean matchesName(String pattern, String name) {
    int at = 0;
    int index = 0;
    int afterStar = -1;
    int resume = 0;
    while (index < name.length()) {
      if (pattern.startsWith("*", at)) {
        afterStar = ++at;
        resume = index;
        continue;
      }
      at = at < pattern.length() ? step(pattern, at, name.charAt(index++)) : -1;
      if (at < 0 && afterStar < 0) {
        return false;
      } else if (at < 0) {
        at = afterStar;
        index = ++resume;
      }
    }
    while (pattern.startsWith("*", at)) {
      at++;
    }
    return at == pattern.length();
  }

  /** Matches one character, and returns where the pattern goes on, or -1. */
  private static int step(String pattern, int at, char actual) {
    return switch (pattern.charAt(at)) {
      case '?' -> at + 1;
      case '[' -> stepThroughSet(pattern, at + 1, actual);
      case '\\' -> at + 1 < pattern.length() && pattern.charAt(at + 1) == actual ? at + 2 : -1;
      default -> pattern.charAt(at) == actual ? at + 1 : -1;
    };
  }

  private static int stepThroughSet(String pattern, int start, char actual) {
    boolean negated = pattern.startsWith("!", start) || pattern.startsWith("^", start);
    int first = negated ? start + 1 : start;
    boolean matched = false;
    for (int at = first; at < pattern.length(); at++) {
      int classEnd = pattern.startsWith("[:", at) ? pattern.indexOf(":]", at + 2) : -1;
      if (pattern.charAt(at) == ']' && at > first) {
        return matched != negated ? at + 1 : -1;
      } else if (classEnd >= 0) {
        matched |= namedClass(pattern.substring(at + 2, classEnd)).test(actual);
        at = classEnd + 1;
      } else {
        char low =
            pattern.charAt(at) == '\\' && at + 1 < pattern.length()
                ? pattern.charAt(++at)
                : pattern.charAt(at);
        char high = low;
        if (pattern.startsWith("-", at + 1)
            && at + 2 < pattern.length()
            && pattern.charAt(at + 2) != ']') {
          at += 2;
          high = pattern.charAt(at);
        }
        matched |= actual >= low && actual <= high;
      }
    }
    return -1;
  }

  private static IntPredicate namedClass(String name) {
    return switch (name) {
      case "alpha" -> Character::isLetter;
      case "digit" -> Character::isDigit;
      case "alnum" -> Character::isLetterOrDigit;
      case "upper" -> Character::isUpperCase;
      case "lower" -> Character::isLowerCase;
      case "space", "blank" -> Character::isWhitespace;
      default -> character -> false;
    };
  }
}
