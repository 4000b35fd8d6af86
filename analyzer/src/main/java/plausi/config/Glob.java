package plausi.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A pattern for files below a folder. {@code *} and {@code ?} stay within a name, and {@code **}
 * spans folders. Without a slash inside, it matches at any depth. Matching a folder matches all
 * that it holds.
 */
public record Glob(Path base, String pattern) {
  public boolean matches(Path file) {
    List<String> parts = new ArrayList<>();
    String portable = pattern.replace('\\', '/');
    int slash = portable.indexOf('/');
    Path folder = base;
    if (slash == 0 && portable.startsWith(base.toString().replace('\\', '/') + "/")) {
      portable = portable.substring(base.toString().length());
    } else if ((slash < 0 || slash == portable.length() - 1)
        && !portable.startsWith("./")
        && !portable.equals(".")) {
      parts.add("**");
    }
    for (String part : portable.split("/", -1)) {
      if (part.equals("..") && parts.isEmpty() && folder.getParent() != null) {
        folder = folder.getParent();
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.add(part);
      }
    }
    return file.startsWith(folder) && matchesFrom(parts, 0, file, folder.getNameCount());
  }

  private static boolean matchesFrom(List<String> parts, int part, Path file, int name) {
    if (part == parts.size()) {
      return true;
    }
    if (name == file.getNameCount()) {
      return false;
    }
    if (parts.get(part).equals("**")) {
      return matchesFrom(parts, part + 1, file, name) || matchesFrom(parts, part, file, name + 1);
    }
    return matchesName(parts.get(part), file.getName(name).toString())
        && matchesFrom(parts, part + 1, file, name + 1);
  }

  /** Whether a name fits a pattern in which {@code *} and {@code ?} are wildcards. */
  public static boolean matchesName(String pattern, String name) {
    int at = 0;
    int star = -1;
    int resume = 0;
    int i = 0;
    while (i < name.length()) {
      if (at < pattern.length() && pattern.charAt(at) == '*') {
        star = at++;
        resume = i;
      } else if (at < pattern.length()
          && (pattern.charAt(at) == '?' || pattern.charAt(at) == name.charAt(i))) {
        at++;
        i++;
      } else if (star >= 0) {
        at = star + 1;
        i = ++resume;
      } else {
        return false;
      }
    }
    while (at < pattern.length() && pattern.charAt(at) == '*') {
      at++;
    }
    return at == pattern.length();
  }

  static boolean anyMatches(List<Glob> globs, Path file) {
    for (Glob glob : globs) {
      if (glob.matches(file)) {
        return true;
      }
    }
    return false;
  }
}
