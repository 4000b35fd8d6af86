package plausi.config;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The releases that a {@code requires-python} value allows.
 *
 * @param minors has bit N set when some release of 3.N is allowed
 */
public record RequiredPython(long minors) {
  public static final RequiredPython ANY = new RequiredPython(-1);

  private static final int OLDEST = 5;
  private static final int NEWEST = 40;
  private static final int LAST_MICRO = 40;
  private static final Pattern CLAUSE =
      Pattern.compile(
          "\\s*(===|[=!~<>]=|[<>])\\s*v?(\\d{1,4}(?:\\.\\d{1,4})*)(\\.\\*)?((?:a|b|rc|\\.?dev)\\d*)?\\s*");

  private record Clause(String operator, List<Integer> release, boolean wildcard) {
    boolean allows(List<Integer> version) {
      int order = compare(version, wildcard ? release.size() : version.size());
      return switch (operator) {
        case "<" -> order < 0;
        case "<=" -> order <= 0;
        case ">" -> order > 0;
        case ">=" -> order >= 0;
        case "!=" -> order != 0;
        case "~=" -> order >= 0 && compare(version, release.size() - 1) == 0;
        default -> order == 0;
      };
    }

    private int compare(List<Integer> version, int parts) {
      for (int i = 0; i < Math.min(parts, version.size()); i++) {
        int order = Integer.compare(version.get(i), i < release.size() ? release.get(i) : 0);
        if (order != 0) {
          return order;
        }
      }
      return 0;
    }
  }

  /** A value that cannot be read, or that no Python 3 meets, is the packaging tool's to report. */
  public static RequiredPython parse(String specifiers) {
    List<Clause> clauses = new ArrayList<>();
    for (String text : specifiers.split(",", -1)) {
      Matcher clause = CLAUSE.matcher(text);
      if (clause.matches()) {
        List<Integer> release = new ArrayList<>();
        for (String number : clause.group(2).split("\\.", -1)) {
          release.add(Integer.parseInt(number));
        }
        clauses.add(new Clause(clause.group(1), release, clause.group(3) != null));
      } else if (!text.isBlank()) {
        return ANY;
      }
    }
    long minors = 0;
    for (int minor = OLDEST; minor <= NEWEST; minor++) {
      minors |= allowsSomeRelease(clauses, minor) ? 1L << minor : 0;
    }
    return minors == 0 || clauses.isEmpty() ? ANY : new RequiredPython(minors);
  }

  private static boolean allowsSomeRelease(List<Clause> clauses, int minor) {
    boolean allowed = false;
    for (int micro = 0; micro <= LAST_MICRO && !allowed; micro++) {
      allowed = true;
      for (Clause clause : clauses) {
        allowed &= clause.allows(List.of(3, minor, micro));
      }
    }
    return allowed;
  }

  public boolean allows(PythonVersion version) {
    return minors == ANY.minors
        || (version.minor() <= NEWEST && (minors >> version.minor() & 1) != 0);
  }

  /** Whether this rules out the oldest release that another allows. */
  public boolean startsAfter(RequiredPython other) {
    return Long.numberOfTrailingZeros(minors) > Long.numberOfTrailingZeros(other.minors);
  }

  /** The version itself if it is allowed, else the closest that is. */
  public PythonVersion nearest(PythonVersion version) {
    for (int distance = 0; distance <= NEWEST; distance++) {
      for (int minor : new int[] {version.minor() + distance, version.minor() - distance}) {
        if (minor >= 0 && allows(new PythonVersion(3, minor))) {
          return new PythonVersion(3, minor);
        }
      }
    }
    return version;
  }
}
