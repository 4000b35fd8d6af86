package plausi.lsp.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import plausi.lsp.Reply;

class CompletionTest extends EditorSession {
  private static final String CLASSES =
      """
      class Base:
          def draw(self):
              \"""Put it on the screen.\"""
      class Box(Base):
          def __init__(self, width=0, **more):
              self.width = width
              self.__secret = 1
      """;

  /** The labels, in the order that an editor shows them. */
  private List<String> labels(String marked) {
    return ask("completion", marked).items().stream()
        .sorted(Comparator.comparing(item -> item.text("sortText")))
        .map(item -> item.text("label"))
        .toList();
  }

  @Test
  void membersOfWhatIsInferred() {
    assertThat(labels(CLASSES + "Box().‸"))
        .startsWith("draw", "width")
        .doesNotContain("__secret", "_Box__secret", "print");
    assertThat(labels(CLASSES + "    def f(self):\n        if self.‸"))
        .contains("draw", "__secret");
    assertThat(labels(CLASSES + "def f(box):\n    print(box.w‸\nf(Box())\n")).contains("width");
    assertThat(labels(CLASSES + "    def f(self):\n        super().‸")).startsWith("draw");
    assertThat(labels("import os\nos.path.‸")).contains("join", "exists").doesNotContain("sys");
    assertThat(labels("name = 'a'\nf'{name.‸}'")).contains("upper");
    assertThat(labels("import os\nx = 1 2 os.‸")).contains("getcwd");
    assertThat(labels("def f(x):\n    x.‸")).isEmpty();
  }

  @Test
  void namesInScope() {
    String code = "top = 1\nclass A:\n    field = 2\n    def f(self, own):\n        local = 3\n";
    assertThat(labels(code + "        ‸"))
        .startsWith("A", "local", "own", "self", "top")
        .contains("print", "return")
        .doesNotContain("field");
    assertThat(labels(code + "‸")).contains("top").doesNotContain("own");
    assertThat(labels(code + "        to‸ = 1")).contains("top").doesNotContain("to");
    assertThat(labels("[it‸ for item in 'a']")).contains("item");
  }

  @Test
  void keywordArgumentsIncludeForwardedOnes() {
    String code =
        "def dial(host, port=1, tls=0): pass\ndef connect(name, **more): dial(name, **more)\n";
    assertThat(labels(code + "connect(‸"))
        .startsWith("name=", "port=", "tls=")
        .doesNotContain("host=");
    assertThat(labels(code + "connect('a', t‸, port=1)"))
        .startsWith("tls=")
        .doesNotContain("name=", "port=");
    assertThat(labels(code + "connect('a', port=‸)")).doesNotContain("tls=");
    assertThat(labels(code + "connect([‸])")).doesNotContain("tls=");
    assertThat(labels("import subprocess\nsubprocess.run([], ‸)")).contains("check=");
  }

  @Test
  void modulesAndWhatTheyExport() {
    given("pkg/__init__.py", "VERSION = 1\n");
    given("pkg/tools.py", "def helper(): pass\n");
    assertThat(labels("import ‸")).contains("pkg", "json").doesNotContain("print");
    assertThat(labels("from pkg.t‸")).containsExactly("tools");
    assertThat(labels("from pkg import ‸")).containsExactly("VERSION", "tools");
    assertThat(labels("from pkg.tools import (\n    a,\n    h‸\n)")).containsExactly("helper");
    assertThat(labels("from pkg i‸")).containsExactly("import");
  }

  @Test
  void nothingInTextNumbersOrNewNames() {
    for (String marked :
        List.of("x = 'a.‸'", "x = 'a‸", "# pr‸", "x = 1.‸", "def pr‸", "x = ''‸")) {
      assertThat(labels(marked)).as(marked).isEmpty();
    }
  }

  @Test
  void theSelectedItemIsDocumented() {
    Reply item =
        ask("completion", CLASSES + "Box().dr‸").items().stream()
            .filter(each -> each.text("label").equals("draw"))
            .findFirst()
            .orElseThrow();
    assertThat(client.request("completionItem/resolve", item.json()).text("documentation.value"))
        .contains("def draw()", "Put it on the screen.");
  }
}
