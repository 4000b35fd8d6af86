package plausi.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.AnnotatedTextEdit;
import org.eclipse.lsp4j.ResourceOperation;
import org.eclipse.lsp4j.SnippetTextEdit;
import org.eclipse.lsp4j.StringValue;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import plausi.lsp.rpc.Connection;
import plausi.workspace.Project;

/** Sorts edits by the client's documents, and gives them versions where the client checks those. */
final class WorkspaceEdits {
  private static final String ASKED = "asked";

  private final WorkspaceView view;
  private final Project project;
  private final Map<String, TextDocumentEdit> documents = new LinkedHashMap<>();

  WorkspaceEdits(WorkspaceView view, Project project) {
    this.view = view;
    this.project = project;
  }

  void add(Path file, plausi.text.TextEdit edit, boolean isSnippet) {
    Span span = spanOf(file, edit);
    var range = span.range(edit.range());
    editsOf(span)
        .add(
            isSnippet
                ? Either.forRight(
                    new SnippetTextEdit(range, new StringValue("snippet", edit.replacement())))
                : Either.forLeft(new TextEdit(range, edit.replacement())));
  }

  void addAfterAsking(Path file, plausi.text.TextEdit edit) {
    Span span = spanOf(file, edit);
    TextEdit annotated = new AnnotatedTextEdit(span.range(edit.range()), edit.replacement(), ASKED);
    editsOf(span).add(Either.forLeft(annotated));
  }

  private Span spanOf(Path file, plausi.text.TextEdit edit) {
    Span span = view.spanAt(project, file, edit.range().start());
    if (span == null) {
      throw Connection.error(
          ResponseErrorCode.RequestFailed,
          "this would also change " + file.getFileName() + "; open it first");
    }
    return span;
  }

  private List<Either<TextEdit, SnippetTextEdit>> editsOf(Span span) {
    return documents
        .computeIfAbsent(
            span.uri(),
            uri ->
                new TextDocumentEdit(
                    new VersionedTextDocumentIdentifier(uri, span.version()), new ArrayList<>()))
        .getEdits();
  }

  /** Made of maps, since lsp4j leaves the annotations out when it writes a document's edits. */
  Map<String, Object> buildAsking(String question) {
    List<Object> changes = new ArrayList<>();
    for (TextDocumentEdit document : documents.values()) {
      List<TextEdit> edits = document.getEdits().stream().map(Either::getLeft).toList();
      changes.add(Map.of("textDocument", document.getTextDocument(), "edits", edits));
    }
    Map<String, Object> annotation = Map.of("label", question, "needsConfirmation", true);
    return Map.of("documentChanges", changes, "changeAnnotations", Map.of(ASKED, annotation));
  }

  WorkspaceEdit build() {
    if (view.client().takesVersionedEdits()) {
      return new WorkspaceEdit(
          documents.values().stream()
              .map(Either::<TextDocumentEdit, ResourceOperation>forLeft)
              .toList());
    }
    Map<String, List<TextEdit>> changes = new LinkedHashMap<>();
    documents.forEach(
        (uri, document) ->
            changes.put(uri, document.getEdits().stream().map(Either::getLeft).toList()));
    return new WorkspaceEdit(changes);
  }
}
