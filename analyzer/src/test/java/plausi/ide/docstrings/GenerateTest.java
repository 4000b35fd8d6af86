package plausi.ide.docstrings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.text.TextEdit;

final class GenerateTest {
  private static final String SPLIT =
      """
        def split(text: str, limit=2, *rest, strict=None):
            if not text:
                raise ValueError(text)
            try:
                raise KeyError
            except KeyError:
                pass
            def inner():
                raise OSError
            return text, limit > 1
        """;

  @TempDir Path folder;

  private Buffer open(String text, String settings) throws IOException {
    return Buffer.open(folder, text, settings, Map.of());
  }

  private String stub(String text, String settings) throws IOException {
    return open(text, settings).action().plain().replacement();
  }

  @Test
  void numpyIsTheDefault() throws IOException {
    assertThat(stub(SPLIT, ""))
        .isEqualTo(
            """
            \"""_summary_

            Parameters
            ----------
            text : str
                _description_
            limit : int, optional
                _description_ Defaults to 2.
            *rest
                _description_
            strict : _type_, optional
                _description_ Defaults to None.

            Returns
            -------
            text : str
                _description_
            value2 : bool
                _description_

            Raises
            ------
            ValueError
                _description_
            \"""
        """);
  }

  @Test
  void googleWithoutAnnotatedTypes() throws IOException {
    assertThat(stub(SPLIT, "docstring-style = 'google'\ndocstring-omit-annotated-types = true"))
        .isEqualTo(
            """
            \"""_summary_

            Args:
                text: _description_
                limit (int, optional): _description_ Defaults to 2.
                *rest: _description_
                strict (_type_, optional): _description_ Defaults to None.

            Returns:
                tuple:
                    - text (str): _description_
                    - value2 (bool): _description_

            Raises:
                ValueError: _description_
            \"""
        """);
  }

  @Test
  void theProjectsCommonestStyleIsFollowed() throws IOException {
    String rest = "def f(x):\n    ':param x: One.'\n";
    String google = "def f(x):\n    '''Args:\n        x: One.'''\n";
    Buffer buffer =
        Buffer.open(
            folder,
            "def count(n) -> Iterator[int]:\n    yield n\n",
            "",
            Map.of("a.py", rest + rest, "b.py", google));

    assertThat(buffer.afterAction())
        .isEqualTo(
            """
        def count(n) -> Iterator[int]:
            \"""_summary_

            :param n: _description_
            :type n: _type_
            :yield: _description_
            :ytype: int
            \"""
            yield n
        """);
  }

  @Test
  void descriptionsComeFromTheCalleeWithoutTheirDefaults() throws IOException {
    String text =
        """
        def paint(shade="red"):
            \"""Args:
                shade: Name of a
                    colour. Defaults to red.
            \"""
        def ‸tint(shade="blue"): paint(shade)
        """;

    assertThat(open(text, "").afterAction())
        .endsWith(
            """
        def tint(shade="blue"):
            \"""_summary_

            Args:
                shade (str, optional): Name of a
                    colour.
                    Defaults to "blue".
            \"""
            paint(shade)
        """);
  }

  @Test
  void aDataclassListsItsFields() throws IOException {
    String text =
        """
        @dataclass
        class Ticket:
            kind: ClassVar[str] = "x"
            seat: "str"
            tags: list = field(default_factory=list)
        """;

    assertThat(stub(text, "docstring-style = 'google'"))
        .isEqualTo(
            """
            \"""_summary_

            Args:
                seat (str): _description_
                tags (list, optional): _description_ Defaults to list().
            \"""
        """);
  }

  @Test
  void layoutAroundTheStubStays() throws IOException {
    assertThat(
            open(
                    "class A:\r\n\tdef ‸f(\r\n\t\tself,\r\n\t):  # why\r\n\t\t# type: () -> None\r\n\r\n\t\t# how\r\n\t\tpass",
                    "")
                .afterAction())
        .isEqualTo(
            "class A:\r\n\tdef f(\r\n\t\tself,\r\n\t):  # why\r\n\t\t# type: () -> None\r\n\t\t\"\"\"_summary_\"\"\"\r\n\r\n\t\t# how\r\n\t\tpass");
    assertThat(open("def f(): g(); h()  # both", "").afterAction())
        .isEqualTo("def f():\n    \"\"\"_summary_\"\"\"\n    g(); h()  # both");
  }

  @Test
  void snippetsHaveTabStopsAndEscapeTheRest() throws IOException {
    TextEdit snippet =
        open("def f(a='\\\\${}\"\"\"'): pass\n", "docstring-style = 'google'").action().snippet();

    assertThat(snippet.range().start()).isZero();
    assertThat(snippet.replacement() + "pass\n")
        .isEqualTo(
            """
        def f(a='\\\\\\\\\\${\\}\"""'):
            \"""${1:_summary_}

            Args:
                a (str, optional): ${2:_description_} Defaults to ``'\\\\\\\\\\\\\\\\\\${\\}""\\\\"'``.
            \"""
            pass
        """);
  }

  @Test
  void computedDocstringsAndPlainCodeGetNoAction() throws IOException {
    for (String text : List.of("def f(a):\n    'Do %s.' % X\n", "x = 1\ndef f(a): pass\n")) {
      Buffer buffer = open(text, "");
      assertThat(buffer.actions().at(buffer.file(), 0)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\"", "\"\"\""})
  void tripleQuotesCompleteToTheSameStub(String closing) throws IOException {
    String below = "\n    return a, 1\n\ndef g():\n    \"\"\"Other.\"\"\"\n";
    Buffer typing = open("def f(a):\n    \"\"\"‸" + closing + below, "");

    DocstringCompletion completion = typing.actions().complete(typing.file(), typing.cursor());

    assertThat(typing.after(List.of(new TextEdit(completion.range(), completion.plain()))))
        .isEqualTo(open("def f(a):" + below, "").afterAction());
    assertThat(completion.relativeSnippet())
        .startsWith("\"\"\"${1:_summary_}\n\nParameters\n----------\na : ${2:_type_}\n    ${3:");
  }

  @ParameterizedTest
  @ValueSource(strings = {"def f(a):\n    '''‸", "def f(a):\n    r\"\"\"‸\"\"\"\n"})
  void completionNeedsNoBodyYet(String text) throws IOException {
    Buffer typing = open(text, "");

    assertThat(typing.actions().complete(typing.file(), typing.cursor()).plain())
        .contains("a : _type_");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def f(a):\n    '''‸\n    Written.\n    '''\n",
        "def f(a):\n    '''‸\n    Written\n    '''\n    return a\ndef g():\n    '''Other.'''\n",
        "def f(a):\n    '''Written.\n    '''‸\n",
        "def f(a):\n    a()\n    '''‸\n",
        "def f(a):\n    x = '''‸\n",
        "'''‸\n"
      })
  void otherTripleQuotesDoNotComplete(String text) throws IOException {
    Buffer typing = open(text, "");

    assertThat(typing.actions().complete(typing.file(), typing.cursor())).isNull();
  }
}
