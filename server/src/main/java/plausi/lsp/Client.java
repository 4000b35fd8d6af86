package plausi.lsp;

import com.google.gson.JsonPrimitive;
import java.util.List;
import org.eclipse.lsp4j.InsertTextMode;
import org.eclipse.lsp4j.MarkupKind;

/** What the client can do. Paths are those of the protocol's {@code ClientCapabilities}. */
public final class Client {
  private final Json capabilities;
  private final Encoding encoding;

  Client(Json initializeParams) {
    capabilities = initializeParams.at("capabilities");
    List<Json> offered = capabilities.at("general.positionEncodings").items();
    // lsp-mode 8 offers nothing and counts code points, so a fix after an emoji would hit the wrong
    // text.
    boolean isOldLspMode =
        offered.isEmpty() && "emacs".equals(initializeParams.text("clientInfo.name"));
    encoding = isOldLspMode ? Encoding.UTF_32 : Encoding.negotiate(offered);
  }

  /**
   * Whether a capability such as {@code textDocument.rename.prepareSupport} is true or an object.
   */
  public boolean supports(String path) {
    return capabilities.flag(path, false) || capabilities.at(path).isObject();
  }

  /** Whether a list of formats, such as {@code textDocument.hover.contentFormat}, has Markdown. */
  public boolean takesMarkdown(String path) {
    return capabilities.at(path).items().stream()
        .anyMatch(format -> MarkupKind.MARKDOWN.equals(format.text()));
  }

  public boolean takesVersionedEdits() {
    return supports("workspace.workspaceEdit.documentChanges");
  }

  public boolean takesSnippetEdits() {
    return takesVersionedEdits() && supports("workspace.workspaceEdit.snippetEditSupport");
  }

  /** Whether the user can be asked to confirm single edits. */
  public boolean asksAboutEdits() {
    return takesVersionedEdits() && supports("workspace.workspaceEdit.changeAnnotationSupport");
  }

  public boolean takesSnippetCompletions() {
    return supports("textDocument.completion.completionItem.snippetSupport");
  }

  public boolean insertsCompletionsAsIs() {
    return capabilities
        .at("textDocument.completion.completionItem.insertTextModeSupport.valueSet")
        .items()
        .contains(new Json(new JsonPrimitive(InsertTextMode.AsIs.getValue())));
  }

  public Encoding encoding() {
    return encoding;
  }
}
