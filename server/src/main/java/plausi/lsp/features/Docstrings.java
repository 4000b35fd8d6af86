package plausi.lsp.features;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.InsertTextMode;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;
import plausi.ide.docstrings.DocstringAction;
import plausi.ide.docstrings.DocstringActions;
import plausi.ide.docstrings.DocstringCompletion;
import plausi.lsp.DocumentView;

/** The docstring helper's code actions, and its completion after triple quotes. */
final class Docstrings {
  static final String KIND = CodeActionKind.RefactorRewrite + ".docstring";

  /** Editors ask for actions at every move of the cursor, so a large project's style is polled. */
  private static final int MOST_FILES_POLLED = 64;

  private Docstrings() {}

  /**
   * Unless the user asked, there are none below the docstring's place, or every body would have a
   * light bulb.
   */
  static List<CodeAction> actions(DocumentView document, int offset, boolean asked) {
    List<CodeAction> actions = new ArrayList<>();
    for (DocstringAction offer : helper(document).at(document.file(), offset)) {
      if (document.contains(offer.plain().range())
          && (asked || offset <= offer.plain().range().end())) {
        CodeAction action = new CodeAction(offer.title());
        action.setKind(KIND);
        action.setEdit(document.snippetEdit(offer.plain(), offer.snippet()));
        actions.add(action);
      }
    }
    return actions;
  }

  static @Nullable CompletionItem completion(DocumentView document, int offset) {
    String text = document.file().text();
    if (!text.startsWith("\"\"\"", offset - 3) && !text.startsWith("'''", offset - 3)) {
      return null;
    }
    DocstringCompletion stub = helper(document).complete(document.file(), offset);
    if (stub == null) {
      return null;
    }
    CompletionItem item = new CompletionItem("Generate docstring");
    item.setKind(CompletionItemKind.Snippet);
    item.setFilterText(stub.filterText());
    item.setPreselect(true);
    // Unless they can be told not to, editors indent a snippet's lines, even the blank ones.
    boolean snippet = document.client().takesSnippetCompletions();
    item.setInsertTextFormat(snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText);
    boolean indents = snippet && !document.client().insertsCompletionsAsIs();
    item.setInsertTextMode(indents ? InsertTextMode.AdjustIndentation : InsertTextMode.AsIs);
    item.setTextEdit(
        Either.forLeft(
            new TextEdit(
                document.range(stub.range()),
                indents ? stub.relativeSnippet() : snippet ? stub.snippet() : stub.plain())));
    return item;
  }

  private static DocstringActions helper(DocumentView document) {
    List<Path> all = document.workspace().snapshot().files(document.project());
    List<Path> polled = new ArrayList<>(List.of(document.path()));
    for (int i = 0; i < all.size(); i += 1 + all.size() / MOST_FILES_POLLED) {
      if (!all.get(i).equals(document.path())) {
        polled.add(all.get(i));
      }
    }
    return new DocstringActions(document.program(), document.project().settings(), polled);
  }
}
