package plausi.workspace.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.config.Severity;
import plausi.fixtures.TestProject;
import plausi.project.Program;
import plausi.rules.Finding;
import plausi.workspace.Project;

final class NotebookTest {
  @TempDir Path root;

  /** Each error and warning, as its code and the text of its range. */
  private List<String> findings(String... cells) throws IOException {
    String json =
        new Gson()
            .toJson(
                Map.of(
                    "cells",
                    Arrays.stream(cells)
                        .map(cell -> Map.of("cell_type", "code", "source", cell))
                        .toList()));
    String text = NotebookFile.parse(json).text().text();
    return TestProject.findings(
            TestProject.open(root.toRealPath(), Map.of("n.ipynb", json), List.of()))
        .get("n.ipynb")
        .stream()
        .filter(finding -> finding.severity() != Severity.HINT)
        .map(
            finding ->
                finding.code()
                    + " "
                    + text.substring(finding.range().start(), finding.range().end()))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%matplotlib inline",
        "!pip install a \\\n  b\nprint(1)",
        "for i in 'ab':\n    !echo {i}\n    %time print(i)",
        "a, b = !ls\nprint(a.grep('x'), b)",
        "t = %timeit -o 1\nprint(t.best)",
        "%time x = 1\nprint(x)",
        "%time for i in 'a': y = 1\nprint(y)",
        "len?",
        "??len",
        "%%bash\nls -l | wc 'it\n",
        "%%time\nz = 1\nprint(z)",
        "%%capture out\nprint(1)\nprint(out)",
        "%run other.py\nprint(from_other)",
        "pip install numpy",
        "cd ../data",
        "ls",
        "  x = 1\n  print(x)",
        "display(In, Out, _, _3, get_ipython())",
        "import asyncio\nawait asyncio.sleep(1)\nasync with asyncio.Lock(): pass",
        "from __future__ import annotations",
        "def first(): pass",
        "x = !ls\r\n%pwd\r\n",
        ">>> x = 1\n>>> x",
        "y = 2\n  >>> if y:\n  ...     print([y,\n  ...       y])\n  ...\n  >>> !ls",
        "In [1]: for i in 'ab':\n   ...:     print(i)\n   ...:\nIn [2]: %pwd",
        "env",
        "reset -f",
        "ls *.py",
        "uv pip install numpy",
        "config InlineBackend.figure_format='svg'",
        "d = {}\nd['k-1'] = !ls",
        "y: list = !ls\nprint(y)",
        "d = {}\nd['a=b'] = %pwd",
        ",print a b\n;print a b\n/print 1",
        "%%HTML\n<b>it's</b>",
        "%",
        "!",
        ""
      })
  void whatIPythonAcceptsIsClean(String cell) throws IOException {
    assertThat(findings("def first(): pass", cell, "break")).containsExactly("syntax break");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x = (1\n  % 2\n  != 3)",
        "s = '''\n%d\n!a\nwhy?\n'''",
        "x = 1 \\\n% 2",
        "ls = 3",
        "ls += 3",
        "env if env else 0",
        "x = 1\nx %= 2\n...",
        "def f():\n    \"\"\"\n    >>> f()\n    ... 1\n    \"\"\"",
        "cd (1)",
        "time - 1",
        "print('a = !b')",
        "x = 1 # why?",
        "f(a=1) != 2"
      })
  void pythonIsLeftAlone(String cell) {
    assertThat(new Magics(cell).python()).isEqualTo(cell);
  }

  @Test
  void awaitInAPlainFunctionIsStillWrong() throws IOException {
    assertThat(findings("def f(x):\n    await x"))
        .singleElement()
        .asString()
        .startsWith("syntax await");
  }

  @Test
  void theCaseOfTheExtensionDoesNotMatter() throws IOException {
    String json =
        "{\"cells\": [{\"cell_type\": \"code\", \"source\": \"x = 1\\nglobal x\\nawait input()\"}]}";
    Path file = Files.writeString(root.toRealPath().resolve("N.IPYNB"), json);
    Project project = TestProject.open(root.toRealPath(), Map.of(), List.of());
    project.program().put(Program.prepare(file, Project.read(file)));
    assertThat(project.findings(file)).map(Finding::code).doesNotContain("syntax");
  }

  @Test
  void offsetsLeadBackToCells() {
    NotebookText notebook = new NotebookText(List.of("%run a.py", "", "  !ls\n  target"));
    int offset = notebook.text().indexOf("target");
    assertThat(notebook.cellAt(offset)).isEqualTo(2);
    assertThat(notebook.offsetIn(2, offset)).isEqualTo(8);
    assertThat(notebook.cellAt(0)).isZero();
    assertThat(notebook.offsetIn(0, offset)).isEqualTo(9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {'cells': [{'source': ['a', 'b'], 'cell_type': 'code', 'outputs': [{}]}, {'cell_type': 'raw', 'source': 'c'}]} | ab
      {'worksheets': [{'cells': [{'cell_type': 'code', 'input': ['old']}]}], 'nbformat': 3} | old
      {'cells': [{'cell_type': 'code', 'source': 'x <- 1'}], 'metadata': {'kernelspec': {'language': 'R'}}} | ``
      {'cells': [{'cell_type': 'code', 'source': 'SELECT', 'metadata': {'vscode': {'languageId': 'sql'}}}]} | ``
      `` | ``
      """)
  void onlyPythonCellsAreRead(String json, String code) throws IOException {
    assertThat(NotebookFile.parse(json.replace('\'', '"')).text().text().strip()).isEqualTo(code);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "[]",
        "{\"cells\": [{\"cell_type\": \"Code\"}]}",
        "print(1)",
        "{\"cells\": [",
        "{\"cells\": 3}",
        "{\"cells\": [{\"source\": {}}]}",
        "{\"cells\": []} {}"
      })
  void anythingElseIsRefusedInPlainWords(String json) {
    assertThatThrownBy(() -> NotebookFile.parse(json))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith("its JSON ");
  }

  @Test
  void codeBehindPromptsIsStillChecked() throws IOException {
    assertThat(findings(">>> if 1:\n...     print(nope)")).containsExactly("name-defined nope");
  }
}
