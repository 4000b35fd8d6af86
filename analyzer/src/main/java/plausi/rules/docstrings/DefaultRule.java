package plausi.rules.docstrings;

import plausi.config.Severity;
import plausi.docstring.FalseClaim;
import plausi.rules.RuleInfo;

/** Reports a documented default that is not the signature's. */
final class DefaultRule extends ClaimRule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "doc-default",
          Severity.WARNING,
          "A documented default that differs from the signature",
          """
          A caller who leaves the argument out gets another value than the docstring promises. \
          Only literals are compared. A default of `None`, or one that the body replaces, may \
          stand for the documented value.
          """,
          """
          def fetch(url, retries=5):
              \"""Fetch a page.

              Args:
                  url: Where from.
                  retries: How often to try again. Defaults to 3.
              \"""
              return url, retries
          """,
          """
          def fetch(url, retries=5):
              \"""Fetch a page.

              Args:
                  url: Where from.
                  retries: How often to try again. Defaults to 5.
              \"""
              return url, retries
          """);

  DefaultRule() {
    super(FalseClaim.Topic.DEFAULT);
  }

  @Override
  public RuleInfo info() {
    return INFO;
  }
}
