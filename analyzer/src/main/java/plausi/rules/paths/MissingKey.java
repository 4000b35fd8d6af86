package plausi.rules.paths;

import plausi.config.Severity;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.PathVerdict;

/** Reports keys that a local dictionary does not have. */
final class MissingKey extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "missing-key",
          Severity.WARNING,
          "A key that is read before it is stored",
          """
          The line raises `KeyError`. The dictionary is made in the same function, with literal
          keys, and no other code has been handed it. The key is not stored yet, or is stored
          under a condition and read without one.
          """,
          """
          def address(host):
              parts = {"host": host}
              parts["url"] = f"{host}:{parts['port']}"
              return parts
          """,
          """
          def address(host):
              parts = {"host": host, "port": 80}
              parts["url"] = f"{host}:{parts['port']}"
              return parts
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    PathRules.reportEvident(PathVerdict.Kind.MISSING_KEY, context);
  }
}
