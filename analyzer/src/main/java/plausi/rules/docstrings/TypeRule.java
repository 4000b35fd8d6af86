package plausi.rules.docstrings;

import plausi.config.Severity;
import plausi.docstring.FalseClaim;
import plausi.rules.RuleInfo;

/** Reports a documented type that the code contradicts. */
final class TypeRule extends ClaimRule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "doc-type",
          Severity.WARNING,
          "A documented type that the code contradicts",
          """
          The annotation, the default or every returned value has none of the documented types. \
          Only builtin types are compared, and loosely: `int` passes for `float`, and `list` for \
          `tuple` or `set`.
          """,
          """
          def words(text):
              \"""Split a text.

              Returns:
                  str: Its words.
              \"""
              return [word for word in text.split()]
          """,
          """
          def words(text):
              \"""Split a text.

              Returns:
                  list: Its words.
              \"""
              return [word for word in text.split()]
          """);

  TypeRule() {
    super(FalseClaim.Topic.TYPE);
  }

  @Override
  public RuleInfo info() {
    return INFO;
  }
}
