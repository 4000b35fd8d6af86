package plausi.config;

/** How sure a finding is. */
public enum Severity {
  ERROR,
  WARNING,
  HINT,
  OFF
}
