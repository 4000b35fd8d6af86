package plausi.lsp.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import plausi.lsp.Reply;
import plausi.lsp.TestClient;

/** Applies each docstring action as an editor would, and compares the text. */
class DocstringsTest {
  private static final String MUDDLED =
      """
      def paint(colour, wall, coats=2):  # 😀
          r'''Paint, as `the guide<https://example.org>`_ says.

          :param color: Which shade.
          :param wall: Where.
          :param brush:
          :param ladder: How to get up.
          '''
      """;
  private static final String COATS = "Where.\n    :param coats: _description_ Defaults to 2.\n";
  private static final String MENDED =
      MUDDLED
          .replace("guide<", "guide <")
          .replace("color", "colour")
          .replace("Where.\n", COATS)
          .replace("    :param brush:\n", "");
  private static final String PAIR =
      """
      def split(text):
          '''Split.

          Returns
          -------
          head : str
              First.
          tail : str
              Last.
          '''
          return head, tail
      """;
  private static final String MIDDLE = "    middle : _type_\n        _description_\n    tail :";

  @TempDir Path root;

  /** Title, the text at the cursor, the file, and what it becomes. */
  static Stream<Arguments> actions() {
    String triple = PAIR.replace("head, tail", "head, middle, tail");
    String surplus = PAIR.replace("    tail :", "    gone : str\n        Words.\n    tail :");
    return Stream.of(
        arguments(
            "Add 'coats' to the docstring", "coats", MUDDLED, MUDDLED.replace("Where.\n", COATS)),
        arguments(
            "Rename 'color' to 'colour' in the docstring",
            "color",
            MUDDLED,
            MUDDLED.replace("color", "colour")),
        arguments(
            "Rename 'color' to 'colour' in the docstring",
            "colour",
            MUDDLED,
            MUDDLED.replace("color", "colour")),
        arguments(
            "Remove 'ladder' from the docstring",
            "ladder",
            MUDDLED,
            MUDDLED.replace("    :param ladder: How to get up.\n", "")),
        arguments("Make all repairs to this docstring that lose no text", "coats", MUDDLED, MENDED),
        arguments(
            "Update docstring to match the code",
            "paint",
            MUDDLED,
            MENDED.replace("    :param ladder: How to get up.\n", "")),
        arguments(
            "Add the missing return values to the docstring",
            "Returns",
            triple,
            triple.replace("    tail :", MIDDLE)),
        arguments("Remove the surplus return values from the docstring", "Returns", surplus, PAIR),
        markup("Insert a space before '<'", "<", "`a<https://b.c>`_", "`a <https://b.c>`_"),
        markup("Close the link with '_'", "<", "`a <https://b.c>`", "`a <https://b.c>`_"),
        markup("Insert the colon", ":func", ":func`a`", ":func:`a`"),
        markup("Remove the space", ":func", ":func: `a`", ":func:`a`"),
        markup("Put the target in backquotes", ":func", ":func:a", ":func:`a`"),
        markup("Change to ':py:meth:'", ":py", ":py:method:`a`", ":py:meth:`a`"),
        arguments(
            "Generate docstring",
            "same",
            "def same(x: int): return x  # Short.\n",
            """
            def same(x: int):
                \"""_summary_

                Parameters
                ----------
                x : int
                    _description_

                Returns
                -------
                x : int
                    _description_
                \"""
                return x  # Short.
            """),
        arguments(
            "Generate docstring",
            "Point",
            "from dataclasses import dataclass\n@dataclass\nclass Point:\n    x: int = 0\n",
            """
            from dataclasses import dataclass
            @dataclass
            class Point:
                \"""_summary_

                Parameters
                ----------
                x : int, optional
                    _description_ Defaults to 0.
                \"""
                x: int = 0
            """));
  }

  private static Arguments markup(String title, String cursor, String broken, String mended) {
    String file = "def f():\n    '''See %s now.'''\n";
    return arguments(title, cursor, file.formatted(broken), file.formatted(mended));
  }

  @ParameterizedTest(name = "{0} at {1}")
  @MethodSource("actions")
  void eachActionGivesItsText(String title, String cursor, String before, String after)
      throws IOException {
    try (TestClient client = TestClient.start(root)) {
      client.open("a.py", before);
      assertThat(apply(client, "a.py", cursor, title, Map.of())).isEqualTo(after);
      client.open("crlf.py", before.replace("\n", "\r\n"));
      assertThat(apply(client, "crlf.py", cursor, title, Map.of()))
          .isEqualTo(after.replace("\n", "\r\n"));
    }
  }

  @Test
  void fixAllKeepsEveryDescription() throws IOException {
    try (TestClient client = TestClient.start(root)) {
      client.open("a.py", MUDDLED + PAIR.replace("head, tail", "head, middle, tail"));
      assertThat(
              apply(
                  client,
                  "a.py",
                  "def",
                  "Apply all of plausi's safe fixes",
                  Map.of("only", List.of("source.fixAll.plausi"))))
          .isEqualTo(
              MENDED
                  + PAIR.replace("head, tail", "head, middle, tail").replace("    tail :", MIDDLE));
    }
  }

  @Test
  void whatIsUndocumentedHasQuickFixesWhenItIsReported() throws IOException {
    TestClient.write(
        root.resolve("pyproject.toml"),
        "[tool.plausi]\nselect = ['doc-absent']\ndocstring-style = 'rest'\n");
    String text = "'''Module.'''\ndef bare():\n    pass\ndef brief(a):\n    '''Do.'''\n";
    try (TestClient client = TestClient.start(root)) {
      client.open("a.py", text);
      assertThat(apply(client, "a.py", "bare", "Add a docstring stub", Map.of()))
          .isEqualTo(text.replace("    pass", "    \"\"\"_summary_\"\"\"\n    pass"));
      assertThat(apply(client, "a.py", "brief", "Add the parameters to the docstring", Map.of()))
          .isEqualTo(
              text.replace("Do.", "Do.\n\n    :param a: _description_\n    :type a: _type_\n    "));
    }
  }

  private static String apply(
      TestClient client,
      String document,
      String cursor,
      String title,
      Map<String, Object> context) {
    Map<String, Object> params = client.at(document, cursor);
    params.put("context", context);
    Reply offered = client.request("textDocument/codeAction", params);
    List<String> titles = offered.each("title");
    assertThat(titles).containsOnlyOnce(title);
    return client
        .edited(offered.items().get(titles.indexOf(title)).at("edit"))
        .get(client.uri(document));
  }
}
