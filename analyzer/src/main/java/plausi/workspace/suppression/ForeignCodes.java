package plausi.workspace.suppression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The names that other tools give to our checks. */
public final class ForeignCodes {
  /** Each of our codes, with its names in mypy, then flake8 and ruff, then pylint. */
  public static final List<Row> TABLE =
      List.of(
          new Row("syntax", "", "E999", "syntax-error E0001"),
          new Row(
              "call-arg",
              "call-overload misc",
              "",
              "no-value-for-parameter E1120 too-many-function-args E1121 unexpected-keyword-arg E1123 redundant-keyword-arg E1124 missing-kwoa E1125"),
          new Row(
              "call-fits-none",
              "call-arg call-overload",
              "",
              "no-value-for-parameter E1120 too-many-function-args E1121 unexpected-keyword-arg E1123"),
          new Row(
              "attr-defined",
              "union-attr",
              "",
              "no-member E1101 no-name-in-module E0611 c-extension-no-member I1101 access-member-before-definition E0203"),
          new Row("attr-never-set", "attr-defined union-attr", "", "no-member E1101"),
          new Row("name-defined", "", "F821 F405", "undefined-variable E0602"),
          new Row(
              "used-before-def",
              "name-defined has-type",
              "F821 F823",
              "used-before-assignment E0601 undefined-variable E0602"),
          new Row(
              "possibly-undefined",
              "",
              "",
              "possibly-used-before-assignment E0606 used-before-assignment E0601 undefined-loop-variable W0631"),
          new Row(
              "unbound-on-path",
              "possibly-undefined",
              "",
              "possibly-used-before-assignment E0606 used-before-assignment E0601"),
          new Row("none-on-path", "union-attr index operator arg-type", "", ""),
          new Row("possibly-none", "union-attr index operator arg-type", "", ""),
          new Row("not-callable", "operator misc", "", "not-callable E1102"),
          new Row(
              "str-format",
              "",
              "F501 F502 F503 F505 F506 F507 F508 F509 F521 F524 F525",
              "bad-format-character E1300 truncated-format-string E1301 mixed-format-string E1302 format-needs-mapping E1303 missing-format-string-key E1304 too-many-format-args E1305 too-few-format-args E1306 bad-string-format-type E1307 bad-format-string W1302 missing-format-argument-key W1303 format-combined-specification W1305"),
          new Row("format-surplus", "str-format", "F523", "too-many-format-args E1305"),
          new Row("unpack-count", "misc", "", "unbalanced-tuple-unpacking W0632"),
          new Row(
              "none-value",
              "attr-defined union-attr index operator misc func-returns-value",
              "",
              "no-member E1101 not-callable E1102 unsubscriptable-object E1136 not-an-iterable E1133 unpacking-non-sequence E0633"),
          new Row(
              "func-returns-value",
              "",
              "",
              "assignment-from-no-return E1111 assignment-from-none E1128"),
          new Row(
              "operator",
              "",
              "",
              "unsupported-binary-operation E1131 invalid-unary-operand-type E1130 unsupported-membership-test E1135"),
          new Row(
              "index",
              "call-overload misc",
              "RUF016",
              "unsubscriptable-object E1136 unsupported-assignment-operation E1137 unsupported-delete-operation E1138 invalid-sequence-index E1126 potential-index-error E0643"),
          new Row(
              "not-iterable",
              "attr-defined misc",
              "",
              "not-an-iterable E1133 unpacking-non-sequence E0633"),
          new Row(
              "not-context-manager",
              "attr-defined",
              "",
              "not-context-manager E1129 not-async-context-manager E1701"),
          new Row(
              "not-exception",
              "misc",
              "F901 B016 B030",
              "raising-bad-type E0702 raising-non-exception E0710 notimplemented-raised E0711 catching-non-exception E0712 bad-exception-cause E0705"),
          new Row("read-only", "misc", "", ""),
          new Row("abstract", "", "", "abstract-class-instantiated E0110"),
          new Row("base-order", "misc", "", "inconsistent-mro E0240 duplicate-bases E0241"),
          new Row(
              "method-signature",
              "misc override",
              "",
              "no-method-argument E0211 unexpected-special-method-signature E0302"),
          new Row("misspelt-special-method", "", "", "bad-dunder-name W3201"),
          new Row("override", "", "", "arguments-differ W0221 signature-differs W0222"),
          new Row("base-init-not-called", "", "", "super-init-not-called W0231"),
          new Row("unimplemented-method", "", "", "abstract-method W0223"),
          new Row("unused-coroutine", "unused-awaitable truthy-bool", "", ""),
          new Row("mutable-default", "", "B006", "dangerous-default-value W0102"),
          new Row("is-literal", "comparison-overlap", "F632", "literal-comparison R0123"),
          new Row(
              "no-effect",
              "",
              "B015 B018",
              "pointless-statement W0104 expression-not-assigned W0106 pointless-exception-statement W0133"),
          new Row("hidden-except", "", "B025", "bad-except-order E0701 duplicate-except W0705"),
          new Row("self-import", "", "", "import-self W0406"),
          new Row(
              "deprecated",
              "",
              "",
              "deprecated-module W4901 deprecated-method W4902 deprecated-class W4904"),
          new Row("undefined-export", "", "F822", "undefined-all-variable E0603"),
          new Row("arg-type", "call-overload", "", ""),
          new Row("return-value", "", "", "return-in-init E0101"),
          new Row("return", "", "RET503", "inconsistent-return-statements R1710"),
          new Row("typeddict-item", "typeddict-unknown-key", "", ""),
          new Row(
              "import-not-found",
              "import import-untyped",
              "",
              "import-error E0401 no-name-in-module E0611 relative-beyond-top-level E0402"),
          new Row("no-redef", "", "F811", "function-redefined E0102"),
          new Row("shadowed-builtin", "", "A001 A002 A003 A004 A006", "redefined-builtin W0622"),
          new Row("shadowed-import", "no-redef", "F402 F811", "redefined-outer-name W0621"),
          new Row(
              "reassigned",
              "",
              "",
              "redefined-loop-name W2901 redefined-argument-from-local R1704"),
          new Row("unused-import", "", "F401", "unused-import W0611"),
          new Row("unused-variable", "", "F841", "unused-variable W0612"),
          new Row("unused-argument", "", "ARG001 ARG002 ARG003 ARG004", "unused-argument W0613"),
          new Row("unused-member", "", "", "unused-private-member W0238"),
          new Row("unreachable", "", "", "unreachable W0101"),
          new Row("repeated-import", "", "F811", "reimported W0404"),
          new Row("shadowed-global", "", "", "redefined-outer-name W0621"),
          new Row("constant-condition", "", "F631 F634", "using-constant-test W0125"),
          new Row(
              "inconsistent-return", "", "RET502 RET503", "inconsistent-return-statements R1710"),
          new Row("attr-outside-init", "", "", "attribute-defined-outside-init W0201"),
          new Row(
              "self-name",
              "",
              "N804 N805",
              "no-self-argument E0213 bad-classmethod-argument C0202"),
          new Row("exec-eval", "", "S102 S307", "exec-used W0122 eval-used W0123"),
          new Row("too-many-lines", "", "", "too-many-statements R0915"),
          new Row("too-many-branches", "", "", "too-many-branches R0912"),
          new Row("too-many-returns", "", "", "too-many-return-statements R0911"),
          new Row("too-many-arguments", "", "", "too-many-arguments R0913"),
          new Row("too-many-locals", "", "", "too-many-locals R0914"),
          new Row("doc-param-missing", "", "D417 DAR101 DOC101", "missing-param-doc W9015"),
          new Row("doc-param-unknown", "", "DAR102 DOC102", "differing-param-doc W9017"),
          new Row("doc-no-return", "", "DAR202 DOC202", "redundant-returns-doc W9008"),
          new Row("doc-type", "", "DAR103 DAR203 DOC105 DOC203", ""),
          new Row("doc-raises", "", "DAR402 DOC502 DOC503", ""),
          new Row(
              "doc-absent",
              "",
              "D100 D101 D102 D103 D104 D106",
              "missing-docstring C0111 missing-module-docstring C0114 missing-class-docstring C0115 missing-function-docstring C0116"));

  /** Each of pylint's checkers, with the starts of its numbers in the table. */
  private static final Map<String, String> CHECKERS =
      Map.ofEntries(
          Map.entry("typecheck", "E11 I11"),
          Map.entry("variables", "E06 W06"),
          Map.entry("classes", "C02 E02 E03 W02"),
          Map.entry("string", "E13 W13"),
          Map.entry("async", "E17"),
          Map.entry("exceptions", "E07 W07"),
          Map.entry("basic", "C01 E01 R01 W01"),
          Map.entry("dunder", "W32"),
          Map.entry("imports", "E04 W04 W4901"),
          Map.entry("stdlib", "W4902 W4904"),
          Map.entry("refactoring", "R17"),
          Map.entry("design", "R09"),
          Map.entry("parameter_documentation", "W90"));

  private static final Map<String, Set<String>> MYPY = new HashMap<>();
  private static final Map<String, Set<String>> NOQA = new HashMap<>();
  private static final Map<String, Set<String>> PYLINT = new HashMap<>();

  static {
    for (Row row : TABLE) {
      add(MYPY, row.mypy, row.code);
      add(NOQA, row.noqa, row.code);
      add(PYLINT, row.pylint, row.code);
      for (String name : row.pylint.split(" ", -1)) {
        // Only its own name hides a syntax error.
        if (!name.isEmpty()
            && Character.isUpperCase(name.charAt(0))
            && !row.code.equals("syntax")) {
          addGroupsOf(name, row.code);
        }
      }
    }
  }

  private ForeignCodes() {}

  /** Names are separated by spaces. */
  public record Row(String code, String mypy, String noqa, String pylint) {}

  /** Pylint also takes a message's category, such as E, and its checker. */
  private static void addGroupsOf(String number, String code) {
    // The informational messages are guesses about compiled modules, and ours are not.
    if (!number.startsWith("I")) {
      add(PYLINT, number.substring(0, 1), code);
    }
    CHECKERS.forEach(
        (checker, starts) -> {
          if (Arrays.stream(starts.split(" ", -1)).anyMatch(number::startsWith)) {
            add(PYLINT, checker, code);
          }
        });
  }

  private static void add(Map<String, Set<String>> index, String names, String code) {
    for (String name : names.toLowerCase(Locale.ROOT).split(" ", -1)) {
      index.computeIfAbsent(name, unused -> new HashSet<>()).add(code);
    }
  }

  /** Whether a name in a tool's comment means our rule. Our own code always does. */
  static boolean means(Directive.Tool tool, String name, String code) {
    String key = name.toLowerCase(Locale.ROOT);
    return key.equals(code)
        || switch (tool) {
          case PLAUSI -> false;
          case MYPY -> has(MYPY, key, code);
          case PYLINT -> has(PYLINT, key, code);
          // Ruff numbers its copies of pylint's checks PLE0001 and so on.
          case NOQA, RUFF ->
              (key.startsWith("pl") && key.length() > "ple".length())
                  ? has(PYLINT, key.substring(2), code)
                  : has(NOQA, key, code);
        };
  }

  private static boolean has(Map<String, Set<String>> index, String name, String code) {
    return index.getOrDefault(name, Set.of()).contains(code);
  }
}
