package plausi.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.checker.Rules;
import plausi.fixtures.TestProject;
import plausi.text.TextEdit;

/** Applies the fixes of the rules about operations, classes, mistakes and annotations. */
final class MistakeFixesTest {
  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "operator",
        "func-returns-value",
        "not-iterable",
        "not-exception",
        "base-order",
        "misspelt-special-method",
        "base-init-not-called",
        "unused-coroutine",
        "mutable-default",
        "is-literal",
        "undefined-export",
        "typeddict-item"
      })
  void theFixTurnsTheWrongExampleIntoTheRightOne(String code) throws IOException {
    RuleInfo info = Rules.info(code);
    assertThat(fixed(code, info.wrong())).isEqualTo(info.right());
  }

  static List<Arguments> others() {
    return List.of(
        arguments("operator", "print(2 * 3 + 'a')\n", "print(str(2 * 3) + 'a')\n"),
        arguments(
            "not-exception",
            "try: print()\nexcept [KeyError, OSError]: pass\n",
            "try: print()\nexcept (KeyError, OSError): pass\n"),
        arguments(
            "method-signature", "class A:\n  def f(): ...\n", "class A:\n  def f(self): ...\n"),
        arguments(
            "mutable-default",
            "def f(xs=[]):\r\n\t'Doc.'\r\n\txs.append(1)\r\n",
            "def f(xs=None):\r\n\t'Doc.'\r\n\tif xs is None:\r\n\t\txs = []\r\n\txs.append(1)\r\n"),
        arguments("is-literal", "print((1) is not (id))\n", "print((1) != (id))\n"),
        arguments("no-effect", "id == 1\n", "assert id == 1\n"),
        arguments("no-effect", "input\n", "input()\n"),
        arguments("no-effect", "KeyError('a')\n", "raise KeyError('a')\n"),
        arguments(
            "find-as-truth", "assert not 'a'.find('b')\n", "assert not 'a'.find('b') != -1\n"),
        arguments(
            "return-value",
            "class A:\n  def __init__(self): return self\n",
            "class A:\n  def __init__(self): return\n"));
  }

  @ParameterizedTest
  @MethodSource("others")
  void theFixGivesWhatWasMeant(String code, String before, String after) throws IOException {
    assertThat(fixed(code, before)).isEqualTo(after);
  }

  private String fixed(String code, String text) throws IOException {
    List<Finding> findings =
        TestProject.findings(
                TestProject.open(
                    root.toRealPath(),
                    Map.of("main.py", text),
                    List.of("select = ['" + code + "']")))
            .get("main.py");
    assertThat(findings).hasSize(1);
    assertThat(findings.get(0).fixes()).hasSize(1);
    return TextEdit.apply(text, findings.get(0).fixes().get(0).edits());
  }
}
