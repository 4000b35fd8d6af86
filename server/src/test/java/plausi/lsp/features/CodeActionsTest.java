package plausi.lsp.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plausi.lsp.Edits;
import plausi.lsp.Reply;
import plausi.lsp.TestClient;

/** Applies each kind of action as an editor would, and compares the text. */
class CodeActionsTest {
  private static final String GOOGLE = "{docstringStyle: 'google'}";
  private static final String BARE = "def greet(name):\n    print('😀', name)\n";
  private static final String GENERATED =
      """
      def greet(name):
          \"""_summary_

          Args:
              name (_type_): _description_
          \"""
          print('😀', name)
      """;
  private static final String STALE =
      """
      def greet(name, times):
          \"""Greet 😀.

          Args:
              name: Whom.
          \"""
      """;
  private static final String UPDATED =
      STALE.replace("Whom.\n", "Whom.\n        times: _description_\n");

  @TempDir Path root;

  @Test
  void aQuickFixNamesItsDiagnosticAndKeepsLineEndings() throws IOException {
    try (TestClient client = TestClient.start(root, TestClient.RICH, GOOGLE)) {
      client.open("a.py", STALE.replace("\n", "\r\n"));
      Reply diagnostic = client.awaitCodes("a.py", "doc-param-missing").at("0");
      Reply fix = actions(client, "a.py", "times", Map.of("only", List.of("quickfix"))).at("0");
      assertThat(fix.at("diagnostics.0")).isEqualTo(diagnostic);
      assertThat(fix.number("edit.documentChanges.0.textDocument.version")).isOne();
      assertThat(client.edited(fix.at("edit")))
          .containsExactly(Map.entry(client.uri("a.py"), UPDATED.replace("\n", "\r\n")));
    }
  }

  @Test
  void fixAllIsOfferedOnlyWhenAskedFor() throws IOException {
    try (TestClient client = TestClient.start(root, TestClient.RICH, GOOGLE)) {
      client.open("a.py", STALE + STALE.replace("greet", "wave"));
      assertThat(actions(client, "a.py", "times", Map.of()).each("kind"))
          .containsOnly("quickfix", "refactor.rewrite.docstring");
      Reply all = actions(client, "a.py", "def", Map.of("only", List.of("source.fixAll")));
      assertThat(all.each("kind")).containsExactly("source.fixAll.plausi");
      assertThat(client.edited(all.at("0.edit")))
          .containsValue(UPDATED + UPDATED.replace("greet", "wave"));
    }
  }

  @Test
  void aPlainClientGetsAPlainDocstring() throws IOException {
    try (TestClient client = TestClient.start(root, "{}", GOOGLE)) {
      client.open("a.py", BARE);
      Reply edit = actions(client, "a.py", "greet", Map.of()).at("0.edit");
      assertThat(edit.has("documentChanges")).isFalse();
      assertThat(client.edited(edit)).containsValue(GENERATED);
    }
  }

  @Test
  void aSnippetClientGetsTabStops() throws IOException {
    try (TestClient client =
        TestClient.start(
            root,
            "{workspace: {workspaceEdit: {documentChanges: true, snippetEditSupport: true}}}",
            GOOGLE)) {
      client.open("a.py", BARE);
      assertThat(client.edited(actions(client, "a.py", "greet", Map.of()).at("0.edit")))
          .containsValue(
              GENERATED
                  .replace("_summary_", "${1:_summary_}")
                  .replace("_type_", "${2:_type_}")
                  .replace("_description_", "${3:_description_}"));
    }
  }

  @Test
  void aBodyHasNoLightBulbUnlessTheUserAsks() throws IOException {
    try (TestClient client = TestClient.start(root)) {
      client.open("a.py", BARE);
      assertThat(actions(client, "a.py", "greet", Map.of("triggerKind", 2)).items()).hasSize(1);
      assertThat(actions(client, "a.py", "😀", Map.of("triggerKind", 2)).items()).isEmpty();
      assertThat(actions(client, "a.py", "😀", Map.of("triggerKind", 1)).items()).hasSize(1);
    }
  }

  @Test
  void anActionInANotebookEditsItsCell() throws IOException {
    try (TestClient client = TestClient.start(root, TestClient.RICH, GOOGLE)) {
      String cell = client.openNotebook("a.ipynb", "%time x = 1", BARE).get(1);
      assertThat(client.edited(actions(client, cell, "greet", Map.of()).at("0.edit")))
          .containsExactly(Map.entry(cell, GENERATED));
    }
  }

  @Test
  void tripleQuotesCompleteToADocstring() throws IOException {
    String typed = BARE.replace("    print", "    \"\"\"\"\"\"\n    print");
    int cursor = typed.indexOf('"') + 3;
    try (TestClient plain = TestClient.start(root, "{}", GOOGLE);
        TestClient rich = TestClient.start(root, TestClient.RICH, GOOGLE)) {
      plain.open("a.py", typed);
      Reply item = plain.request("textDocument/completion", plain.at("a.py", cursor)).at("0");
      assertThat(Edits.apply(typed, List.of(item.at("textEdit")))).isEqualTo(GENERATED);
      rich.open("a.py", typed);
      assertThat(
              rich.request("textDocument/completion", rich.at("a.py", cursor))
                  .text("0.textEdit.newText"))
          .isEqualTo(
              "\"\"\"${1:_summary_}\n\nArgs:\n    name (${2:_type_}): ${3:_description_}\n\"\"\"");
    }
  }

  @Test
  void oneSettingLeavesOnlyDiagnosticsFixesAndHover() throws IOException {
    try (TestClient client = TestClient.start(root, TestClient.RICH, "{languageFeatures: false}")) {
      assertThat(client.capabilities().json().getAsJsonObject().keySet())
          .filteredOn(name -> name.endsWith("Provider"))
          .contains("codeActionProvider")
          .isSubsetOf("codeActionProvider", "hoverProvider");
      client.open("a.py", "def greet(name):\n    \"\"\"\n");
      assertThat(
              client.request("textDocument/completion", client.at("a.py", 24)).json().isJsonNull())
          .isTrue();
    }
  }

  private static Reply actions(
      TestClient client, String document, String piece, Map<String, Object> context) {
    Map<String, Object> params = client.at(document, piece);
    params.put("context", context);
    return client.request("textDocument/codeAction", params);
  }
}
