package plausi.semantic;

import org.jspecify.annotations.Nullable;

/**
 * What is concluded about one use.
 *
 * @param reason why it is unknown; null for the other kinds
 */
public record Verdict(Kind kind, @Nullable Reason reason) {
  /** The four answers. */
  public enum Kind {
    /** Running it raises. Only this is an error. */
    PROVEN,
    /** The evidence says that it raises. */
    LIKELY,
    SAFE,
    UNKNOWN
  }

  public static final Verdict PROVEN = new Verdict(Kind.PROVEN, null);
  public static final Verdict LIKELY = new Verdict(Kind.LIKELY, null);
  public static final Verdict SAFE = new Verdict(Kind.SAFE, null);

  public static Verdict unknown(Reason reason) {
    return new Verdict(Kind.UNKNOWN, reason);
  }

  public boolean isProven() {
    return kind == Kind.PROVEN;
  }

  public boolean isLikely() {
    return kind == Kind.LIKELY;
  }
}
