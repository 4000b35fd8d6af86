package plausi.rules;

import plausi.config.Severity;

/**
 * Has no hooks, since only suppression, after the other rules, knows which comments were needed.
 */
public final class UnusedIgnore extends Rule {
  public static final RuleInfo INFO =
      new RuleInfo(
          "unused-ignore",
          Severity.OFF,
          "A `# plausi: ignore` comment that suppresses nothing",
          """
      A suppression that outlives its finding would hide the next mistake on its line. Only plausi's own \
      comments are reported, and only for rules that are on. `plausi check --fix` removes them.
      """,
          """
      total = sum([1, 2])  # plausi: ignore[syntax]
      """,
          """
      total = sum([1, 2])
      """);

  @Override
  public RuleInfo info() {
    return INFO;
  }
}
