package plausi.ide.docstrings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.config.DocstringStyle;
import plausi.docstring.Author;
import plausi.docstring.Wording;
import plausi.rules.Fix;
import plausi.rules.SafeFixes;

/** Nothing that is written into a docstring may be false, or change what the program does. */
final class TruthTest {
  private static final String FETCH =
      """
      def fetch(url, limit=3, mode=None):
          ^^^Fetch.

          :param url: Where from.
          :param limit: Number of retries. Defaults to 3.
          :param mode: Only with `url`.
          ^^^
      """;

  @TempDir Path folder;

  /** A tilde stands for a line break, and a caret for a quote. */
  private static String source(String text) {
    return text.replace('~', '\n').replace('^', '"');
  }

  private Buffer open(String text) throws IOException {
    return Buffer.open(folder, source(text), "", Map.of());
  }

  private String rewritten(String text, DocstringStyle style) throws IOException {
    Buffer buffer = open(text);
    return buffer.after(
        FileDocstrings.of(
                buffer.file(),
                new Author.Manner(style, false, Wording.STANDARD),
                buffer.actions().knowledge(buffer.file()))
            .edits());
  }

  private String rewritten(String text) throws IOException {
    return rewritten(text, DocstringStyle.GOOGLE);
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> listed = Files.list(Path.of("../test-fixtures/rewrites"))) {
      return listed.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void rewrites(Path example) throws IOException {
    assertThat(rewritten(Files.readString(example.resolve("input.py")), DocstringStyle.NUMPY))
        .isEqualTo(Files.readString(example.resolve("expected.py")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      return limit                          | _description_
      fetch('a', limit)                     | Number of retries.
      fetch('a', limit=limit)               | Number of retries.
      fetch(limit)                          | _description_
      fetch('a', mode=limit)                | _description_
      fetch('a', limit * 2)                 | _description_
      limit = 1; fetch('a', limit)          | _description_
      fetch('a', limit); return 5 * limit   | _description_
      """)
  void proseIsBorrowedOnlyFromWhatTheArgumentIsHandedTo(String body, String expected)
      throws IOException {
    assertThat(rewritten(FETCH + "def transfer(limit):~    " + body))
        .contains("limit (_type_): " + expected + "\n");
  }

  @Test
  void proseAboutAParameterThatTheBorrowerLacksStaysBehind() throws IOException {
    assertThat(rewritten(FETCH + "def get(mode):~    fetch('a', mode=mode)"))
        .contains("mode (_type_): _description_\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Child.size = size             | _description_
      super().__init__(size)        | Litres.
      Base.__init__(self, size)     | Litres.
      """)
  void aConstructorBorrowsOnlyWhatItHandsOn(String body, String expected) throws IOException {
    assertThat(
            rewritten(
                "class Base:~    def __init__(self, size):~        ^:param size: Litres.^~"
                    + "class Child(Base):~    def __init__(self, size):~        "
                    + body))
        .contains("size (_type_): " + expected + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x   | f('a'); f('b')                             | str
      x   | f('a'); f(1)                               | _type_
      x   | f('a'); f(unknown)                         | _type_
      x   | f('a'); f('a'); f('a'); f('a'); f('a'); f(1) | _type_
      x=1 | f(2)                                       | int, optional
      x=1 | f('a')                                     | _type_, optional
      """)
  void aTypeIsWrittenOnlyIfEveryCallerAgrees(String parameter, String calls, String type)
      throws IOException {
    assertThat(rewritten("def f(" + parameter + "):~    return x~" + calls))
        .contains("x (" + type + "):", "Returns:\n        " + type.replace(", optional", "") + ":");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      return x > y                    ; _type_
      x = y then return x                ; _type_
      if y: return 'a'                ; str | None
      while True: return 'a'          ; str
      """)
  void aResultsTypeAllowsForEveryWayOut(String body, String type) throws IOException {
    assertThat(rewritten("def f(y, x=1):~    " + body.replace(" then ", "; ")))
        .contains("Returns:\n        " + type + ":");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "try: raise KeyError~    except Exception: pass",
        "try: raise KeyError~    except: pass",
        "try: raise KeyError~    except (OSError, LookupError): pass",
        "try: raise KeyError~    except lib.Error: pass",
        "with contextlib.suppress(LookupError): raise KeyError",
        "problem = lib.make(); raise problem"
      })
  void whatMayBeCaughtInsideIsNotListed(String body) throws IOException {
    assertThat(rewritten("import contextlib, lib~def f():~    " + body))
        .contains("_summary_")
        .doesNotContain("Raises");
  }

  @Test
  void aHandlerThatRaisesAgainLetsOutWhatItCaught() throws IOException {
    assertThat(rewritten("def f():~    try: raise KeyError~    except Exception: raise"))
        .contains("Raises:\n        KeyError: _description_\n    \"\"\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a -- One.     | b -- _description_
      * a : One.    | * b : _description_
      `a`: One.     | `b`: _description_
      **a**: One.   | **b**: _description_
      """)
  void aNewEntryHasItsNeighboursPunctuation(String old, String added) throws IOException {
    String head = "def f(a, b):~    ^^^Do.~~    Args:~        " + old;
    assertThat(rewritten(head + "~    ^^^~"))
        .isEqualTo(source(head + "~        " + added + "~    ^^^~"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def number(t):~    r^\\d+^",
        "def add(p):~    ^^^sum : sum PLUS term~           | term^^^",
        "tokens = ('IF',)~def t_IF(t):~    ^if^",
        "import ply.lex~def t_ELSE(t):~    r^^^else if  # the long form^^^",
        "def usage(argv):~    ^Run the tool.^~print(usage.__doc__)",
        "def view(request):~    ^^^List users.~    ---~    tags: [users]~    ^^^"
      })
  void aDocstringThatIsCodeIsLeftAlone(String text) throws IOException {
    assertThat(rewritten(text)).isEqualTo(source(text));
  }

  @ParameterizedTest
  @CsvSource({
    "paths, strict, Where to look., false",
    "x_offset, y_offset, How far right., false",
    "events, events_table, The event list., false",
    "info, line, The line to wrap., true",
    "colour, color, The shade., true"
  })
  void onlyAnEvidentRenameIsMadeUnseen(String old, String name, String prose, boolean evident)
      throws IOException {
    String text = source("def f(" + name + "):~    ^:param " + old + ": " + prose + "^");
    String renamed = text.replace(old + ":", name + ":");
    Buffer buffer = open(text);
    assertThat(buffer.after(SafeFixes.edits(SafeFixes.choose(buffer.findings()))))
        .isEqualTo(rewritten(text))
        .isEqualTo(evident ? renamed : text);
    assertThat(buffer.afterAction()).isEqualTo(renamed);
  }

  @Test
  void aDescriptionThatListsSeveralNamesKeepsThemAll() throws IOException {
    String text = source("def f(x):~    ^:param x, y: Width and height.^");
    assertThat(rewritten(text)).isEqualTo(text);
  }

  @Test
  void aSummaryAboutTheBaseIsNotInherited() throws IOException {
    assertThat(
            rewritten(
                "class A:~    def f(self): ^Left to subclasses.^~class B(A):~    def f(self): pass"))
        .containsOnlyOnce("Left to subclasses.");
  }

  @Test
  void aMarkerInAngleBracketsMayStandForEntries() throws IOException {
    String text = source("def f(a, b):~    ^^^Args:~        a: One.~        <b_entry>~    ^^^");
    assertThat(rewritten(text)).isEqualTo(text);
  }

  @Test
  void falseClaimsAreRepairedOnlyOnRequest() throws IOException {
    String text =
        """
        def check(name: str, limit=5):
            ^^^Check.

            Args:
                name (int): Whose.
                limit: The most. Defaults to 3.

            Returns:
                bool: Whether it passed.

            Raises:
                KeyError: If it is empty.
                OSError: Never again.
            ^^^
            print_it = name is None
        """;
    Buffer buffer = open(text);
    assertThat(buffer.findings().stream().flatMap(finding -> finding.fixes().stream()))
        .filteredOn(fix -> fix.title().contains(" doc"))
        .hasSize(5)
        .noneMatch(Fix::safe)
        .noneMatch(fix -> fix.edits().isEmpty());
    assertThat(buffer.afterAction())
        .isEqualTo(
            source(
                """
                def check(name: str, limit=5):
                    ^^^Check.

                    Args:
                        name (str): Whose.
                        limit: The most. Defaults to 5.
                    ^^^
                    print_it = name is None
                """));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {"^slow^ | ^fast^", "'slow' | 'fast'", "None | 'fast'"})
  void aRepairedDefaultNeedsNoEscapes(String old, String now) throws IOException {
    String head = "def f(mode=^fast^):~    ^^^:param mode: Defaults to ";
    assertThat(open(head + old + ".^^^").afterAction()).isEqualTo(source(head + now + ".^^^"));
  }

  @Test
  void anExceptionThatChangedKeepsItsDescription() throws IOException {
    String text = "def f():~    ^:raises KeyError: Always.^~    if f is None: raise ValueError~";
    assertThat(open(text).afterAction()).isEqualTo(source(text.replace("KeyError", "ValueError")));
  }
}
