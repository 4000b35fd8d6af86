package plausi.lsp.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import plausi.lsp.Reply;

class RenameTest extends EditorSession {
  private Reply response(String marked, String name) {
    Map<String, Object> params = type(marked);
    params.put("newName", name);
    return client.response(client.send("textDocument/rename", params));
  }

  private Map<String, String> rename(String marked, String name) {
    Reply response = response(marked, name);
    assertThat(response.text("error.message")).isNull();
    return edited(response.at("result"));
  }

  private String refusal(String marked, String name) {
    return response(marked, name).text("error.message");
  }

  /** In the texts, OLD marks the mentions that must change, and no other may. */
  private void assertRenames(String old, String main, String... otherFiles) {
    Map<String, String> expected = new TreeMap<>();
    expected.put(MAIN, main.replace("‸", "").replace("OLD", "fresh"));
    for (int i = 0; i < otherFiles.length; i += 2) {
      given(otherFiles[i], otherFiles[i + 1].replace("OLD", old));
      expected.put(otherFiles[i], otherFiles[i + 1].replace("OLD", "fresh"));
    }
    assertThat(rename(main.replace("OLD", old), "fresh")).isEqualTo(expected);
  }

  @Test
  void aParameterTakesItsKeywordsAndItsEntryAlong() {
    assertRenames(
        "size",
        """
        def resize(‸OLD, size_2=0):
            \"""Change the size.

            :param OLD: The size.
            :type OLD: int
            \"""
            return [OLD for _ in 'a'], [size for size in OLD], f"{OLD}"
        def shrink(**options):
            return resize(**options)
        """,
        "user.py",
        """
        from functools import partial
        import main
        size = 1
        main.resize(OLD=size), main.shrink(OLD=2), dict(size=3), partial(main.resize, OLD=4)
        """);
  }

  @Test
  void aMethodsParameterChangesInItsOverridesToo() {
    assertRenames(
        "factor",
        """
        class A:
            def grow(self, OLD): pass
            def other(self, factor): pass
        class B(A):
            def grow(self, OLD): super().grow(OLD=OLD)
        A().grow(‸OLD=1)
        """);
  }

  @Test
  void aClassChangesInImportsExportsAndQuotedAnnotations() {
    assertRenames(
        "Shape",
        "__all__ = ['OLD']\nclass ‸OLD:\n    def f(self) -> 'list[OLD]': return 'Shape'\n",
        "a.py",
        "from main import OLD, OLD as Form\nimport main\nx: 'main.OLD' = main.OLD(), OLD, Form\n",
        "b.py",
        "from a import *\nOLD()\ndef f(Shape): return Shape\n");
  }

  @Test
  void anExportChangesHoweverItIsListed() {
    assertRenames(
        "area",
        """
        def ‸OLD(): pass
        __all__ = []
        __all__ += ['OLD']
        __all__.append('OLD')
        __all__.extend(('OLD', 'other'))
        __all__.remove('OLD')
        def export(area):
            __all__.insert(0, 'OLD')
        others = []
        others.append('area')
        """);
  }

  @Test
  void theMetadataOfAnAnnotationIsNoType() {
    assertRenames(
        "Shape",
        """
        import typing
        class ‸OLD: pass
        a: typing.Annotated['OLD', 'Shape', ['Shape'], OLD]
        def f(b: list[typing.Annotated[list['OLD'], 'Shape']]): pass
        """);
  }

  @Test
  void anAttributeChangesWhereverItsObjectIsKnown() {
    assertRenames(
        "width",
        """
        class Box:
            \"""A box.

            Args:
                width: The parameter.

            Attributes:
                OLD: The attribute.
            \"""
            __slots__ = ('OLD',)
            def __init__(self, width):
                self.‸OLD = width
        class Text:
            width = 0
        def area(box):
            return box.OLD * getattr(box, 'OLD') * Text.width
        area(Box(width=1))
        """);
  }

  @Test
  void aFieldChangesInItsConstructorsKeywords() {
    assertRenames(
        "x",
        """
        from dataclasses import dataclass
        @dataclass
        class Point:
            ‸OLD: int
        match Point(OLD=1):
            case Point(OLD=x): print(x)
        """);
  }

  @Test
  void scopesAreKeptApart() {
    assertRenames(
        "n",
        """
        n = 0
        def f():
            ‸OLD = 1
            def g(n=OLD): return n
            def h():
                nonlocal OLD
                OLD += 1
            class C:
                n = 2
                def m(self): return OLD
        """);
    assertRenames("np", "import json as ‸OLD\nOLD.dumps(1)\n");
  }

  @Test
  void aCollisionIsRefusedWithItsPlace() {
    assertThat(refusal("def f(‸a, b): pass", "b"))
        .isEqualTo("Cannot rename 'a': 'b' is already in use at main.py:1");
    assertThat(refusal("def f(‸a):\n    return len(a)", "len")).endsWith("main.py:2");
    assertThat(refusal("‸a = 1\ndef f():\n    b = 2\n    return a", "b")).endsWith("main.py:3");
    assertThat(refusal("‸a = 1\n[a for b in 'x']", "b")).endsWith("main.py:2");
    assertThat(refusal("b = 1\n[b for ‸a in 'x']", "b")).endsWith("main.py:2");
    assertThat(refusal("def f(‸a, **k): pass\nf(a=1, b=2)", "b")).endsWith("main.py:2");
    assertThat(refusal("class A:\n    ‸a = 1\nclass B(A):\n    def b(self): pass", "b"))
        .endsWith("class 'B' already has 'b'");
    assertThat(refusal("‸a = 1\ndef f(b): return b", "b")).isNull();
  }

  @Test
  void whatIsNotTheProjectsIsRefused() {
    assertThat(refusal("import json\njson.‸dumps(1)", "x")).contains("json.dumps", "library");
    assertThat(refusal("class A(list):\n    def ‸append(self, x): pass", "x"))
        .contains("append, which is in a library");
    assertThat(refusal("import ‸json", "x")).endsWith("it is a module");
    assertThat(refusal("from nowhere import ‸thing", "x")).endsWith("cannot be read");
    assertThat(refusal("class A:\n    def ‸__len__(self): pass", "x")).contains("Python");
    assertThat(refusal("‸a = 1", "class")).isEqualTo("'class' is not a valid Python name");
    assertThat(refusal("‸a = 1", "b c")).isEqualTo("'b c' is not a valid Python name");
    assertThat(refusal("a = 1  # ‸a", "b")).isEqualTo("There is no name here to rename");
  }

  @Test
  void manglingMustNotPartANameFromItsUses() {
    String code =
        "class A:\n    def __init__(self):\n        self.__x = self.y = 1\nA()._A__x, A().y\n";
    assertThat(refusal(code.replace("self.__x", "self.‸__x"), "z"))
        .contains("mangled", "main.py:4");
    assertThat(refusal(code.replace("_A__x", "‸_A__x"), "z")).contains("mangled", "main.py:4");
    assertThat(refusal(code.replace("self.y", "self.‸y"), "__y")).contains("mangle", "main.py:4");
    assertThat(refusal("class A:\n    ‸__x = 1\n    def f(self): self.__x\n", "__y")).isNull();
  }

  @Test
  void aNotebooksCellsAreEditedTogether() {
    type("");
    List<String> cells =
        client.openNotebook("a.ipynb", "def f(size): pass", "%time f(1)\nf(size=2)");
    Map<String, Object> params = client.at(cells.get(1), "size");
    params.put("newName", "n");
    assertThat(client.edited(client.request("textDocument/rename", params)))
        .isEqualTo(Map.of(cells.get(0), "def f(n): pass", cells.get(1), "%time f(1)\nf(n=2)"));
  }

  private static final String DOUBTFUL =
      "class A:\n    ‸size = 1\nclass B:\n    size = 2\ndef f(it):\n    return it.size\n";

  @Test
  void aDoubtIsRefusedUnlessTheNameIsUnique() {
    assertThat(refusal(DOUBTFUL, "fresh")).contains("main.py:6", "may or may not");
    assertRenames("rare_name", "class A:\n    ‸OLD = 1\ndef f(it):\n    return it.OLD\n");
  }

  @Test
  void whatMayBeReachedInWaysThatCannotBeFollowedIsADoubt() {
    assertThat(
            refusal(
                """
                class Context: pass
                def attach(f):
                    setattr(Context, f.__name__, f)
                    return f
                @attach
                def ‸solve(context): pass
                Context().solve()
                """,
                "fresh"))
        .contains("main.py:7", "may or may not");
    assertThat(
            refusal(
                """
                def solve(‸steps): pass
                def plan(how, **options):
                    how.solve(**options)
                def run(how):
                    plan(how, steps=2)
                """,
                "fresh"))
        .contains("main.py:5", "may or may not");
  }

  @Test
  void anEditorThatCanAskIsToldToAskAboutADoubt() {
    capabilities =
        "{workspace: {workspaceEdit: {documentChanges: true, changeAnnotationSupport: {}}}}";
    Reply edit = response(DOUBTFUL, "fresh").at("result");
    Reply edits = edit.at("documentChanges.0.edits");
    assertThat(edits.each("range.start.line")).containsExactly("1", "5");
    assertThat(edits.has("0.annotationId")).isFalse();
    assertThat(
            edit.text("changeAnnotations." + edits.text("1.annotationId") + ".needsConfirmation"))
        .isEqualTo("true");
  }
}
