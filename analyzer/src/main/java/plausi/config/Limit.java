package plausi.config;

/** A size that a function may reach before the rule for that size reports it. */
public enum Limit {
  LINES(200),
  BRANCHES(50),
  RETURNS(10),
  ARGUMENTS(10),
  LOCALS(40),
  ATTRIBUTE_CHAIN(5);

  private final int defaultValue;

  Limit(int defaultValue) {
    this.defaultValue = defaultValue;
  }

  public int defaultValue() {
    return defaultValue;
  }
}
