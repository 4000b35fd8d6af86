package plausi.lsp.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import plausi.lsp.Reply;

class QuickFixTest extends EditorSession {
  private static final String RESIZE = "def resize(width, height): pass\n";

  private Map<String, String> fix(String marked, String title) {
    Reply actions = ask("codeAction", marked);
    assertThat(actions.each("title")).contains(title);
    return edited(actions.at(actions.each("title").indexOf(title) + ".edit"));
  }

  /** Checks the main file's new text, and that the fix leaves nothing to report. */
  private void assertFixes(String marked, String title, String fixed) {
    assertThat(fix(marked, title)).containsExactly(Map.entry(MAIN, fixed));
    type(fixed);
    client.awaitDiagnostics(
        MAIN, shown -> shown.items().stream().noneMatch(each -> each.number("severity") == 1));
  }

  @Test
  void addsTheMissingImport() {
    given("tools.py", "import os.path as osp\nprint(osp)\ndef helper(): pass\n");
    assertFixes(
        "#!/usr/bin/env python\n‸json.dumps(1)\n",
        "Add 'import json'",
        "#!/usr/bin/env python\nimport json\n\njson.dumps(1)\n");
    assertFixes(
        "'''Doc.'''\r\n‸helper()\r\n",
        "Add 'from tools import helper'",
        "'''Doc.'''\r\n\r\nfrom tools import helper\r\nhelper()\r\n");
    assertFixes(
        "from __future__ import annotations  # why\n‸osp.join('a')\nimport sys\n",
        "Add 'import os.path as osp'",
        "from __future__ import annotations  # why\nimport os.path as osp\nosp.join('a')\nimport sys\n");
    assertFixes(
        "from collections import deque\n‸Counter(deque())\n",
        "Add 'from collections import Counter'",
        "from collections import deque, Counter\nCounter(deque())\n");
    assertThat(ask("codeAction", "‸Path('a')").each("title"))
        .contains("Add 'from pathlib import Path'");
  }

  @Test
  void addsMissingArguments() {
    assertFixes(
        RESIZE + "‸resize((1),)", "Add argument 'height'", RESIZE + "resize((1), height=...,)");
    assertFixes(
        RESIZE + "width = 1\n‸resize()",
        "Add arguments 'width', 'height'",
        RESIZE + "width = 1\nresize(width=width, height=...)");
    String byPosition = "def f(a, /, b): pass\n";
    assertFixes(byPosition + "‸f(b=1)", "Add argument 'a'", byPosition + "f(..., b=1)");
    assertThat(ask("codeAction", RESIZE + "‸resize(x for x in 'a')").each("title"))
        .containsExactly("Ignore 'call-arg' on this line");
  }

  @Test
  void dropsSurplusArguments() {
    assertFixes(
        RESIZE + "resize(1, 2, (‸3), len('a'))",
        "Remove the surplus arguments",
        RESIZE + "resize(1, 2)");
    assertFixes(
        RESIZE + "resize(1, ‸depth=3, height=2)",
        "Remove argument 'depth'",
        RESIZE + "resize(1, height=2)");
    assertFixes(
        RESIZE + "resize(\n 1, 2,  # size, in dots\n ‸3,\n)",
        "Remove the surplus argument",
        RESIZE + "resize(\n 1, 2,  # size, in dots\n \n)");
    assertFixes("len(‸obj='a')", "Pass 'obj' by position", "len('a')");
  }

  @Test
  void addsTheParameterToTheDefinition() {
    given("shapes.py", "def draw(shape, *, colour=0): pass\ndef show(**more): draw(1, **more)\n");
    assertThat(fix("import shapes\nshapes.show(‸depth=3)", "Add parameter 'depth' to draw()"))
        .containsOnlyKeys("shapes.py")
        .hasEntrySatisfying(
            "shapes.py",
            text -> assertThat(text).startsWith("def draw(shape, *, colour=0, depth=None)"));
    assertThat(
            fix("import shapes\npen = 1\nshapes.draw(1, ‸pen)", "Add parameter 'pen' to draw()")
                .get("shapes.py"))
        .startsWith("def draw(shape, pen=None, *, colour=0)");
    assertFixes(
        "class A:\n    def f(x): pass\nA().f(‸1)",
        "Add parameter 'self' to A.f()",
        "class A:\n    def f(self, x): pass\nA().f(1)");
    assertThat(ask("codeAction", "len('a', ‸2)").each("title"))
        .containsExactly("Remove the surplus argument", "Ignore 'call-arg' on this line");
  }

  @Test
  void ignoresAFindingOnItsLine() {
    String title = "Ignore 'name-defined' on this line";
    String comment = "  # plausi: ignore[name-defined]";
    assertFixes("‸nope \r\n", title, "nope" + comment + "\r\n");
    assertFixes("‸nope  # why\n", title, "nope  # why" + comment + "\n");
    assertFixes(
        "len(‸nope, 1)  # plausi: ignore[call-arg]\n",
        title,
        "len(nope, 1)  # plausi: ignore[call-arg, name-defined]\n");
    assertFixes("print(‸nope, '''a\nb''')\n", title, "print(nope, '''a\nb''')" + comment + "\n");
    assertFixes("x = ‸nope + \\\n  1\n", title, "x = nope + \\\n  1" + comment + "\n");
    assertThat(ask("codeAction", "x = 0‸777").each("title")).noneMatch(t -> t.startsWith("Ignore"));
  }

  @Test
  void theSpellingComesFirstAndIgnoringLast() {
    assertThat(ask("codeAction", RESIZE + "resize(1, ‸heigth=2)").each("title"))
        .startsWith("Change to 'height'")
        .endsWith("Ignore 'call-arg' on this line");
  }
}
