package plausi.lsp.features;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.lsp.Edits;
import plausi.lsp.Reply;

class HoverTest extends EditorSession {
  private static final String NETWORK =
      """
      def dial(host, port=80, timeout=2.5):
          \"""Open a line.

          Args:
              timeout: Seconds to wait.
          \"""
          return host, port

      def connect(name, retries=3, **options):
          return dial(name, **options)
      """;

  private String hover(String marked) {
    return ask("hover", marked).text("contents.value");
  }

  private String header(String marked) {
    String hover = hover(marked);
    assertThat(hover).startsWith("```python\n");
    return hover.substring("```python\n".length(), hover.indexOf("\n```"));
  }

  @Test
  void typesComeFromCallersInOtherFilesAndFromTheBody() {
    given("caller.py", "from main import pad\npad('a', 3)\npad(b'a', width=4, fill=None)\n");
    assertThat(hover("def p‸ad(text, width, fill=' '):\n    return [width]\n"))
        .isEqualTo(
            """
            ```python
            def pad(
                text: str | bytes,
                width: int,
                fill: str | None = ' ',
            ) -> list[int]
            ```

            *Types are inferred from the code and its callers.*""");
  }

  @Test
  void declaredAndInferredTypesAreToldApart() {
    assertThat(hover("def f(a: 'list[int]', b, c):\n    return b > 1 is None\n‸f([], 2, unknown)"))
        .contains("def f(a: 'list[int]', b: int, c) -> bool")
        .contains("Inferred: `b`, the result. Declared: `a`.");
    assertThat(hover("async def ‸f(a: int) -> str: ..."))
        .contains("async def f(a: int) -> str", "Types are declared.");
  }

  @Test
  void aResultThatIsOnlyPartlyKnownSaysSo() {
    assertThat(header("def ‸f(a):\n    if a:\n        return a.b\n    return 0\n"))
        .isEqualTo("def f(a) -> int | Any");
    assertThat(header("def ‸f():\n    yield 1, 'a'\n"))
        .isEqualTo("def f() -> Generator[tuple[int, str]]");
    assertThat(header("async def ‸f():\n    return {'a': 1.5}\n"))
        .isEqualTo("async def f() -> dict[str, float]");
  }

  @Test
  void forwardedKeywordsAreExpandedWithWhereTheyGo() {
    assertThat(header(NETWORK + "‸connect('a')\n"))
        .startsWith(
            """
            def connect(
                name: str,
                retries: int = 3,
                *,
                port: int = 80,  # passed on to dial()
                timeout: float = 2.5,  # passed on to dial()
            )""");
    assertThat(hover(NETWORK + "connect('a', time‸out=1)\n"))
        .contains("(parameter) timeout: float = 2.5", "Of `dial()`", "Seconds to wait.");
  }

  @Test
  void aDecoratorChangesTheSignature() {
    String code =
        """
        def with_db(function):
            def wrapper(*args, **kwargs):
                return function(object(), *args, **kwargs)
            return wrapper

        @with_db
        def count(db, table: str):
            \"""Count the rows.\"""
            return 0
        """;
    assertThat(hover(code + "‸count('a')"))
        .contains("def count(table: str) -> int")
        .contains("Through `@with_db`; written as `(db, table)`.", "Count the rows.");
    assertThat(hover("from nowhere import task\n@task\ndef ‸run(job): pass\n"))
        .contains("def run(job)", "`@task` may change it");
  }

  @Test
  void aWrapperThatTellsNothingGivesWayToTheWrittenSignature() {
    String code =
        """
        def registered(function):
            def wrapper(*args, **kwargs):
                return globals()[function.__name__](*args, **kwargs)
            return wrapper
        @registered
        def run(job): pass
        """;
    assertThat(hover(code + "‸run")).contains("def run(job)", "`@registered` may change it");
    assertThat(help(code + "run(‸")).startsWith("run(«job»)");
  }

  @Test
  void aGuessAtAnUnknownObjectsMemberIsCalledOne() {
    String code = "class A:\n    def wobble(self, x): pass\n    def copy(self): pass\ndef f(it):\n";
    assertThat(hover(code + "    it.‸wobble()"))
        .startsWith("*The object's class is not known. This is `A.wobble`.*")
        .contains("def wobble(x)");
    assertThat(hover(code + "    it.‸copy()")).isNull();
  }

  @Test
  void aLongInferredTypeLosesItsInnerDetail() {
    assertThat(header("‸x = [{'a': [1], 'b': (1.5, 'c', b'd', None, True)}, {'c': {1}}]"))
        .isEqualTo("(variable) x: list[dict[str, list | tuple] | dict[str, set]]");
  }

  @Test
  void classesMethodsPropertiesAndAttributes() {
    String code =
        """
        class Shape:
            def scale(self, factor):
                \"""Grow.\"""
        class Box(Shape):
            \"""A box.

            Attributes:
                width: From side to side.
            \"""
            def __init__(self, width):
                self.width = width
            def scale(self, factor):
                return self
            @property
            def label(self):
                return "box"
        box = Box(2)
        """;
    assertThat(hover(code + "‸Box")).contains("class Box(width: int)", "`Shape`", "A box.");
    assertThat(hover(code + "box.‸scale(1.5)"))
        .contains("def scale(factor: float) -> Box", "Grow.");
    assertThat(header(code + "box.‸label")).isEqualTo("(property) label: str");
    assertThat(hover(code + "box.‸width")).contains("(attribute) width: int", "From side to side.");
    assertThat(header(code + "‸box")).isEqualTo("(variable) box: Box");
  }

  @Test
  void variablesModulesAndTheStandardLibrary() {
    given("pkg/__init__.py", "");
    given("pkg/tools.py", "\"\"\"Small tools.\"\"\"\nLIMIT = 3\n\"\"\"The most.\"\"\"\n");
    assertThat(hover("from pkg.to‸ols import LIMIT"))
        .contains("(module) pkg.tools", "Small tools.");
    assertThat(hover("from pkg.tools import LI‸MIT as most"))
        .contains("(variable) LIMIT: int = 3", "The most.");
    assertThat(header("[‸word for word in 'a b'.split()]")).isEqualTo("(variable) word: str");
    assertThat(header("def f(‸a): pass\nf(1.5)")).isEqualTo("(parameter) a: float");
    assertThat(header("‸len")).isEqualTo("def len(obj: Sized, /) -> int");
    assertThat(hover("x = 1  # a ‸x")).isNull();
    assertThat(hover("‸undefined")).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Args:\n        a (int): The ``first``.\n\n    Returns:\n        str: Some text.",
        "Parameters\n    ----------\n    a : int\n        The `first`.\n\n    Returns\n    -------\n"
            + "    str\n        Some text.",
        ":param int a: The :term:`first`.\n    :returns: Some text.\n    :rtype: str"
      })
  void everyDocstringStyleLooksTheSame(String sections) {
    assertThat(hover("def ‸f(a):\n    '''Do it.\n\n    " + sections + "\n    '''\n"))
        .endsWith(
            """
            Do it.

            **Parameters**

            - `a` (int): The `first`.

            **Returns**

            - `str`: Some text.""");
  }

  @Test
  void aDocstringStaysText() {
    assertThat(
            hover(
                """
                def ‸f(a='```'):
                    '''<img src=x> [go](command:run) &amp; ` <b>

                    # Title ![x](y)

                    >>> print("```")
                    <b>
                    '''
                """))
        .startsWith("``````python\n")
        .endsWith(
            """
            \\<img src=x> \\[go](command:run) \\&amp; \\` \\<b>

            \\# Title !\\[x](y)

            ``````python
            >>> print("```")
            <b>
            ``````""");
  }

  @Test
  void aPlainClientGetsPlainText() {
    capabilities = "{}";
    Reply hover = ask("hover", "print('😀', 1); f = 0\n" + NETWORK + "x = '😀', d‸ial('a')");
    assertThat(hover.text("contents.kind")).isEqualTo("plaintext");
    assertThat(hover.text("contents.value"))
        .startsWith("def dial(")
        .endsWith("Open a line.\n\nParameters:\n  timeout: Seconds to wait.")
        .doesNotContain("`", "*");
    assertThat(Edits.covered(client.text(MAIN), hover.at("range"))).isEqualTo("dial");
  }

  /** The active signature, with its active parameter in «». */
  private String help(String marked) {
    Reply help = ask("signatureHelp", marked);
    if (!help.has("signatures")) {
      return null;
    }
    Reply signature = help.at("signatures." + help.number("activeSignature"));
    Reply active = signature.at("parameters." + help.number("activeParameter"));
    StringBuilder label = new StringBuilder(signature.text("label"));
    if (active.has("label")) {
      label.insert(active.number("label.1"), '»').insert(active.number("label.0"), '«');
    }
    return label.toString();
  }

  @Test
  void signatureHelpFollowsAHalfTypedCall() {
    String code = "def f(a: int, b: int, *, c: int = 0) -> int: ...\n";
    assertThat(help(code + "f(‸")).isEqualTo("f(«a: int», b: int, *, c: int = 0) -> int");
    assertThat(help(code + "x = f([1, 2], ‸\nprint(x)\n")).contains("«b: int»");
    assertThat(help(code + "if f('a, (', (1, ‸")).contains("«b: int»");
    assertThat(help(code + "f(lambda x, y‸: 0)")).contains("«a: int»");
    assertThat(help(code + "def g():\n    f(1,  # ), one\n      c=‸")).contains("«c: int = 0»");
    assertThat(help(code + "f(b=1, ‸)")).contains("«a: int»");
    assertThat(help(code + "f(1, 2, 3‸)")).doesNotContain("«");
    assertThat(help(code + "f(len(‸))")).startsWith("len(«obj");
    assertThat(help(code + "f(len(f), ‸)")).contains("«b: int»");
    assertThat(help(code + "f(1 2 x, ‸")).contains("«b: int»");
    assertThat(help(code + "f(1, 2)‸")).isNull();
    assertThat(help(code + "def f(‸")).isNull();
  }

  @Test
  void signatureHelpPicksTheOverloadAndDocumentsTheParameter() {
    assertThat(help("range(1, ‸")).contains("start", "«stop");
    Reply help = ask("signatureHelp", NETWORK + "connect('a', timeout=‸");
    assertThat(help.text("signatures.0.parameters.3.documentation.value"))
        .isEqualTo("Seconds to wait.\n\n*Passed on to `dial()`.*");
    assertThat(help.number("activeParameter")).isEqualTo(3);
  }

  @Test
  void aFunctionThatMayReturnNoneSaysSo() {
    assertThat(hover("def ‸f(rows):\n    for row in rows:\n        return row\n"))
        .contains("It returns None on some paths.");
    assertThat(hover("def ‸f(rows):\n    print(rows)\n")).doesNotContain("some paths");
    assertThat(hover("def ‸f(a):\n    if a:\n        return a\n    raise ValueError\n"))
        .doesNotContain("some paths");
  }
}
