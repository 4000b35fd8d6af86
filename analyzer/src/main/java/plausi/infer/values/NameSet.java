package plausi.infer.values;

import com.google.common.collect.Sets;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The names that a write may set. In each pattern, one star may stand for any text.
 *
 * @param patterns what it sets when the project's own callers call it
 * @param bounds what it could set for any caller
 */
public record NameSet(Set<String> patterns, Set<String> bounds) {
  public static final NameSet NONE = of(Set.of());
  public static final NameSet ANY = of("*");

  /**
   * The pattern for names that are copied from another object, and so are written out somewhere.
   */
  public static final String COPIED = "?";

  private static final int MOST_PATTERNS = 512;

  public static NameSet of(String pattern) {
    return of(Set.of(pattern));
  }

  public static NameSet of(Set<String> patterns) {
    return new NameSet(patterns, patterns);
  }

  public boolean isAny() {
    return patterns.contains("*");
  }

  public NameSet or(NameSet other) {
    return patterns.size() + other.patterns.size() > MOST_PATTERNS
        ? ANY
        : new NameSet(
            Sets.union(patterns, other.patterns).immutableCopy(),
            Sets.union(bounds, other.bounds).immutableCopy());
  }

  /** Each of these names with each of another's after it. */
  public NameSet followedBy(NameSet other) {
    return patterns.size() * other.patterns.size() > MOST_PATTERNS
        ? ANY
        : new NameSet(join(patterns, other.patterns), join(bounds, other.bounds));
  }

  private static Set<String> join(Set<String> firsts, Set<String> seconds) {
    Set<String> joined = new HashSet<>();
    for (String first : firsts) {
      seconds.forEach(
          second ->
              joined.add((first + second).replace(COPIED, "*").replaceFirst("(?s)\\*.*\\*", "*")));
    }
    return joined;
  }

  /** The same names, as only a sample of what may be passed. */
  public NameSet asSample() {
    return new NameSet(patterns, ANY.bounds);
  }

  /** Whether a name may be set; {@code known} tells whether it is written out anywhere. */
  public boolean matches(String name, Predicate<String> known) {
    return matches(patterns, name, known);
  }

  private static boolean matches(Set<String> patterns, String name, Predicate<String> known) {
    for (String pattern : patterns) {
      int star = pattern.indexOf('*');
      if (star < 0
          ? pattern.equals(name)
          : name.startsWith(pattern.substring(0, star))
              && name.endsWith(pattern.substring(star + 1))) {
        return true;
      }
    }
    return patterns.contains(COPIED) && known.test(name);
  }

  /** What a write of these names, on an object that it certainly reaches, says of one name. */
  public Presence presenceOf(String name, Predicate<String> known) {
    if (matches(name, known)) {
      return matches(Sets.difference(patterns, ANY.patterns), name, unused -> false)
          ? Presence.PRESENT
          : Presence.DYNAMIC;
    }
    return matches(bounds, name, known) ? Presence.UNLIKELY : Presence.ABSENT;
  }
}
