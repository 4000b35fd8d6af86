package plausi.config;

import java.util.Set;

/** A starting set of rules. */
public enum Profile {
  DEFAULT,
  /** The discipline of pystrict3. */
  STRICT,
  ALL;

  private static final Set<String> STRICT_ERRORS =
      Set.of(
          "shadowed-builtin",
          "shadowed-import",
          "reassigned",
          "no-redef",
          "doc-param-missing",
          "doc-param-unknown",
          "doc-return-count");

  /** The severity that this profile gives a rule. */
  public Severity severity(String code, Severity byDefault) {
    return switch (this) {
      case DEFAULT -> byDefault;
      case STRICT -> STRICT_ERRORS.contains(code) ? Severity.ERROR : byDefault;
      case ALL -> byDefault == Severity.OFF ? Severity.WARNING : byDefault;
    };
  }
}
