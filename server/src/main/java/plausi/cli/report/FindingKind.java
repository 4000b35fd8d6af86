package plausi.cli.report;

import java.util.Set;
import plausi.checker.Rules;
import plausi.config.Severity;
import plausi.rules.RuleInfo;

/** What a finding means to the reader, from the least pressing to the most. */
public enum FindingKind {
  HINT,
  MISSING_MODULE,
  DOCSTRING,
  OTHER,
  LIKELY_CRASH,
  CRASH;

  /** The warnings that are about something else than a line that raises. */
  private static final Set<String> NO_CRASH =
      Set.of(
          "assignment",
          "deprecated",
          "find-as-truth",
          "format-surplus",
          "func-returns-value",
          "hidden-except",
          "is-literal",
          "misspelt-special-method",
          "mutable-default",
          "no-effect",
          "no-redef",
          "override",
          "return",
          "return-value",
          "self-import",
          "stub-mismatch",
          "unused-coroutine");

  /** The optional rules that are about one. */
  private static final Set<String> OPTIONAL_CRASH =
      Set.of(
          "call-target",
          "possibly-none",
          "possibly-undefined",
          "unbound-on-branch",
          "unbound-on-path",
          "unimplemented-method");

  /** Settings can make any rule an error, but that does not make it a crash. */
  public static FindingKind of(String code, Severity severity) {
    RuleInfo info = Rules.info(code);
    Severity usual = info == null ? Severity.OFF : info.defaultSeverity();
    if (severity == Severity.HINT) {
      return HINT;
    } else if (code.equals("import-not-found")) {
      return MISSING_MODULE;
    } else if (code.startsWith("doc-")) {
      return DOCSTRING;
    } else if (usual == Severity.ERROR) {
      return severity == Severity.ERROR ? CRASH : LIKELY_CRASH;
    }
    return (usual == Severity.WARNING ? !NO_CRASH.contains(code) : OPTIONAL_CRASH.contains(code))
        ? LIKELY_CRASH
        : OTHER;
  }
}
