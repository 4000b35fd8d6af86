package plausi.ide.docstrings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plausi.rules.Fix;
import plausi.rules.SafeFixes;

final class RepairTest {
  private static final String DRIFTED =
      """
        def draw(first, colour, width, *, fill=True):
            r'''Draw, as `the guide<https://example.org>`_ says.

            Parameters
            ----------
            color: str
              A name, or \\# and digits.

            width, height: int
              Size.

            depth: int
              Gone, but described.
            '''  # stays
        """;

  @TempDir Path folder;

  private Buffer open(String text) throws IOException {
    return Buffer.open(
        folder, text, "select = ['doc-param-*', 'doc-return-count', 'doc-markup']", Map.of());
  }

  private String fixed(String text, String title) throws IOException {
    Buffer buffer = open(text);
    List<Fix> fixes =
        buffer.findings().stream().flatMap(finding -> finding.fixes().stream()).toList();
    assertThat(fixes).extracting(Fix::title).contains(title);
    return buffer.after(
        fixes.stream().filter(fix -> fix.title().equals(title)).findFirst().orElseThrow().edits());
  }

  private String fixedSafely(String text) throws IOException {
    Buffer buffer = open(text);
    return buffer.after(SafeFixes.edits(SafeFixes.choose(buffer.findings())));
  }

  @Test
  void oneRoundOfSafeFixesLosesNoProse() throws IOException {
    assertThat(fixedSafely(DRIFTED))
        .isEqualTo(
            """
        def draw(first, colour, width, *, fill=True):
            r'''Draw, as `the guide <https://example.org>`_ says.

            Parameters
            ----------
            first: _type_
              _description_

            colour: str
              A name, or \\# and digits.

            width: int
              Size.

            fill: bool, optional
              _description_ Defaults to True.

            depth: int
              Gone, but described.
            '''  # stays
        """);
  }

  @Test
  void theUpdateActionAlsoRemovesWhatIsStale() throws IOException {
    String updated = open(DRIFTED).afterAction();

    assertThat(updated)
        .isEqualTo(
            fixedSafely(DRIFTED).replace("\n\n    depth: int\n      Gone, but described.", ""));
    Buffer again = open(updated);
    assertThat(again.actions().at(again.file(), 0)).isEmpty();
  }

  @Test
  void aRestEntryGoesWithItsTypeField() throws IOException {
    String text =
        "def f(a, b):\n    '''Do.\n\n    :type old: int\n    :param old: First.\n    :param b: Second.\n    :type b: str\n    '''\n";

    assertThat(fixed(text, "Rename 'old' to 'a' in the docstring"))
        .isEqualTo(text.replace("old", "a"));
    assertThat(fixed(text, "Remove 'old' from the docstring"))
        .isEqualTo(text.replace("    :type old: int\n    :param old: First.\n", ""));
    assertThat(fixed(text, "Add 'a' to the docstring"))
        .isEqualTo(
            text.replace(
                "    :param b:",
                "    :param a: _description_\n    :type a: _type_\n    :param b:"));
  }

  @Test
  void anEntryOfAnotherTypeIsNotTakenForARename() throws IOException {
    String text = "def f(quiet=True):\n    ''':param str path: Where.'''\n";

    assertThat(fixedSafely(text))
        .contains(":param str path: Where.", ":param bool quiet: _description_");
    assertThat(fixed(text, "Rename 'path' to 'quiet' in the docstring"))
        .isEqualTo(text.replace("path", "quiet"));
  }

  @Test
  void aLongerNameAmongNewParametersIsNotTakenForARename() throws IOException {
    String docstring = "    ''':param key: The tensor.'''\n";

    assertThat(fixedSafely("def f(row_mask, key_mask):\n" + docstring))
        .contains(":param key: The tensor.", ":param key_mask: _description_");
    assertThat(fixedSafely("def f(key_tensor):\n" + docstring))
        .contains(":param key_tensor: The tensor.");
  }

  @Test
  void removingTheLastEntryRemovesItsSection() throws IOException {
    assertThat(
            fixed(
                "def f():\n    '''Do.\n\n    Args:\n        a: One.\n\n    Returns:\n        Two.\n    '''\n",
                "Remove 'a' from the docstring"))
        .isEqualTo("def f():\n    '''Do.\n\n    Returns:\n        Two.\n    '''\n");
    assertThat(
            fixed(
                "def f():\n    '''Say 'a'\n\n    :param a: One.'''\n",
                "Remove 'a' from the docstring"))
        .isEqualTo("def f():\n    '''Say 'a'\n    '''\n");
  }

  @Test
  void keywordsGoToTheirOwnSection() throws IOException {
    assertThat(
            fixedSafely(
                "def f(a, *, b, c):\n    '''Do.\n\n    Keyword Args:\n        c: Third.\n    '''\n"))
        .isEqualTo(
            "def f(a, *, b, c):\n    '''Do.\n\n    Args:\n        a: _description_\n\n    Keyword Args:\n        b: _description_\n        c: Third.\n    '''\n");
  }

  @Test
  void oneLineDocstringsGrow() throws IOException {
    assertThat(fixedSafely("def f(a, b, c): ':param b: Second.'\r\n"))
        .isEqualTo(
            "def f(a, b, c): ''':param a: _description_\r\n    :param b: Second.\r\n    :param c: _description_\r\n    '''\r\n");
    assertThat(open("def f(a):\n    \"\"\"Do.\"\"\"\n").afterAction())
        .isEqualTo(
            "def f(a):\n    \"\"\"Do.\n\n    Parameters\n    ----------\n    a : _type_\n        _description_\n    \"\"\"\n");
  }

  @Test
  void aSectionThatSaysNoneIsFilled() throws IOException {
    assertThat(
            open("def f(a: int):\n    '''Do.\n\n    Args:\n        None\n    '''\n").afterAction())
        .isEqualTo(
            "def f(a: int):\n    '''Do.\n\n    Args:\n        a (int): _description_\n    '''\n");
  }

  @Test
  void parametersInAnotherNotationAreNotListedTwice() throws IOException {
    for (String line : List.of("@param a: One.", "a -- the first")) {
      Buffer buffer = open("def f(a):\n    '''Do.\n\n    " + line + "\n    '''\n");
      assertThat(buffer.actions().at(buffer.file(), 0)).isEmpty();
    }
  }

  @Test
  void aTemplateGetsNoStrayFormatCharacters() throws IOException {
    assertThat(
            fixedSafely("def f(a, b='%d'):\n    '''Do %(what)s.\n\n    :param a: One.\n    '''\n"))
        .contains(":param b: _description_\n");
  }

  @Test
  void returnValuesAreMatchedByName() throws IOException {
    String two =
        "def f(a, b, c):\n    '''Returns\n    -------\n    a : int\n        One.\n    c : int\n        Three.\n    '''\n    return a, b, c\n";
    String three = two.replace("    c : int", "    b : _type_\n        _description_\n    c : int");

    assertThat(fixedSafely(two)).isEqualTo(three);
    assertThat(
            fixed(
                three.replace("return a, b, c", "return a, c"),
                "Remove the surplus return values from the docstring"))
        .isEqualTo(two.replace("return a, b, c", "return a, c"));
  }

  @Test
  void markupIsCorrected() throws IOException {
    assertThat(fixedSafely("'''See `a<https://b>` and :func: `c`.'''\n"))
        .isEqualTo("'''See `a <https://b>`_ and :func:`c`.'''\n");
    assertThat(fixed("'''See :func:os.open.'''\n", "Put the target in backquotes"))
        .isEqualTo("'''See :func:`os.open`.'''\n");
    assertThat(fixed("'''See :py:method:`a`.'''\n", "Change to ':py:meth:'"))
        .isEqualTo("'''See :py:meth:`a`.'''\n");
  }

  @Test
  void renamingAParameterRenamesItsEntries() throws IOException {
    String text =
        """
        class Tank:
            \"""Holds size litres.

            Args:
                size: Litres.
            \"""
            def __init__(self, ‸size):
                \""":param size: The size.
                :type size: int\"""
        """;
    Buffer buffer = open(text);

    assertThat(
            buffer.after(
                DocstringActions.renameParameter(
                    buffer.file().tree(), buffer.cursor(), "size", "volume")))
        .isEqualTo(buffer.file().text().replace("size:", "volume:"));
  }
}
