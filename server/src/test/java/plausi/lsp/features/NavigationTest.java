package plausi.lsp.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import plausi.lsp.Edits;
import plausi.lsp.Reply;

class NavigationTest extends EditorSession {
  private static final String SHAPES =
      """
      class Shape:
          def __init__(self, width):
              self.width = width
          def scale(self, factor):
              return self.width * factor
      def make(**options):
          return Shape(**options)
      """;

  private List<String> definition(String marked) {
    return places(ask("definition", marked));
  }

  private List<String> references(String marked, boolean declaration) {
    Map<String, Object> params = type(marked);
    params.put("context", Map.of("includeDeclaration", declaration));
    return places(client.request("textDocument/references", params));
  }

  @Test
  void definitionFollowsImportsAttributesAndKeywords() {
    given("pkg/__init__.py", "from .shapes import *\n");
    given("pkg/shapes.py", SHAPES);
    assertThat(definition("from pkg import make as m\n‸m()")).containsExactly("pkg/shapes.py:6:5");
    assertThat(definition("import pkg\npkg.make().‸width")).containsExactly("pkg/shapes.py:3:14");
    assertThat(definition("import pkg\npkg.make(‸width=1)")).containsExactly("pkg/shapes.py:2:24");
    assertThat(definition("import pkg.‸shapes")).containsExactly("pkg/shapes.py:1:1");
    assertThat(definition("from pkg import *\nx: '‸Shape'")).containsExactly("pkg/shapes.py:1:7");
    assertThat(definition("def f(it):\n    it.‸scale(2)")).containsExactly("pkg/shapes.py:4:9");
    assertThat(definition("x = 1\nx = 2\n‸x")).containsExactly("main.py:2:1");
    assertThat(definition("x = 1\n[lambda: ‸x for x in 'a']")).containsExactly("main.py:2:16");
    assertThat(definition("‸nothing")).isEmpty();
  }

  @Test
  void aBundledStubOpensAsARealFile() throws IOException {
    Reply location = ask("definition", "import json\njson.‸dumps(1)").at("0");
    String stub = Files.readString(Path.of(URI.create(location.text("uri"))));
    assertThat(Edits.covered(stub, location.at("range"))).isEqualTo("dumps");
  }

  @Test
  void referencesCrossFilesAndLeaveNamesakesOut() {
    given("shapes.py", SHAPES);
    given("other.py", "class Text:\n    def scale(self): pass\nText().scale()\nscale = 1\n");
    String code =
        """
        import shapes
        class Box(shapes.Shape):
            def scale(self, factor): pass
        shapes.Shape(1).‸scale(2)
        """;
    assertThat(references(code, true))
        .containsExactly("main.py:3:9", "main.py:4:17", "shapes.py:4:9");
    assertThat(references(code, false)).containsExactly("main.py:4:17");
    assertThat(references("‸len('a')\ndef f(len): len\nlen", true))
        .containsExactly("main.py:1:1", "main.py:3:1");
  }

  @Test
  void highlightsTellWritesFromReads() {
    Reply found =
        ask("documentHighlight", "n = 0\ndef f():\n    global n\n    n += ‸n\ndef g(n): n\n");
    assertThat(found.items())
        .map(each -> each.at("range").asRange() + " " + each.text("kind"))
        .containsExactly("0:0-0:1 3", "2:11-2:12 2", "3:4-3:5 3", "3:9-3:10 2");
  }

  @Test
  void theOutlineNests() {
    Reply symbols = ask("documentSymbol", "import os\nLIMIT, x = 1, 2\nx = 3\n" + SHAPES);
    assertThat(symbols.each("name")).containsExactly("LIMIT", "x", "Shape", "make");
    assertThat(symbols.each("kind")).containsExactly("14", "13", "5", "12");
    assertThat(symbols.at("2.children").each("name")).containsExactly("__init__", "scale");
  }

  @Test
  void aPlainClientGetsAFlatOutline() {
    capabilities = "{}";
    assertThat(ask("documentSymbol", SHAPES).each("containerName"))
        .containsExactly(null, "Shape", "Shape", null);
  }

  @Test
  void workspaceSymbolsAreFoundByTheirLetters() {
    given("shapes.py", SHAPES + "def rescale(): pass\ndef s_c_a_l(): pass\n");
    type("from shapes import rescale as scaled");
    Reply found = client.request("workspace/symbol", Map.of("query", "Scal"));
    assertThat(found.each("name")).containsExactly("scale", "rescale", "s_c_a_l");
    assertThat(found.text("0.containerName")).isEqualTo("shapes.Shape");
  }

  private List<String> hints(String code) {
    Map<String, Object> params = type(code);
    params.put(
        "range",
        Map.of("start", Edits.position(code, 0), "end", Edits.position(code, code.length())));
    return client.request("textDocument/inlayHint", params).items().stream()
        .map(
            each ->
                each.text("position.line")
                    + ":"
                    + each.text("position.character")
                    + " "
                    + each.text("label"))
        .toList();
  }

  @Test
  void inlayHintsAreOffUntilAskedFor() {
    assertThat(hints("def f(a): return 1\nf(2)")).isEmpty();
  }

  @Test
  void inlayHintsNameParametersAndResults() {
    options = "{inlayHints: {parameterNames: true, returnTypes: true}}";
    assertThat(hints("def f(a, b, c): return 1\nb = 0\nf((2), b, len('a'))\ndef g() -> int: ..."))
        .containsExactly("2:2 a=", "2:10 c=", "0:14 -> int");
  }
}
