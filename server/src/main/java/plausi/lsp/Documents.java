package plausi.lsp;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.DidChangeNotebookDocumentParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseNotebookDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenNotebookDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.jspecify.annotations.Nullable;
import plausi.workspace.Buffer;
import plausi.workspace.Workspace;

/** Mirrors the client's open files and notebooks into the workspace. Runs on the reading thread. */
final class Documents {
  /**
   * Where a URI leads.
   *
   * @param name the URI as it was opened
   * @param version null when the document is not open
   */
  record Address(Path path, String name, @Nullable Integer version) {}

  private record OpenFile(Path path, TextDocument document) {
    Buffer buffer() {
      return Buffer.of(path, document.text(), document.uri(), document.version());
    }
  }

  private final Session session;
  private final Workspace workspace;
  private final Map<Object, OpenFile> files = new HashMap<>();
  private final Map<Object, OpenNotebook> notebooks = new HashMap<>();

  Documents(Session session, Workspace workspace) {
    this.session = session;
    this.workspace = workspace;
  }

  void register(Routes routes) {
    routes.capability(
        "textDocumentSync",
        Map.of("openClose", true, "change", TextDocumentSyncKind.Incremental, "save", true));
    routes.notification("textDocument/didOpen", DidOpenTextDocumentParams.class, this::open);
    routes.notification("textDocument/didChange", DidChangeTextDocumentParams.class, this::change);
    routes.notification("textDocument/didClose", DidCloseTextDocumentParams.class, this::close);
    if (session.client().supports("notebookDocument.synchronization")) {
      routes.capability(
          "notebookDocumentSync",
          Map.of(
              "notebookSelector", List.of(Map.of("cells", List.of(Map.of("language", "python"))))));
      routes.notification(
          "notebookDocument/didOpen", DidOpenNotebookDocumentParams.class, this::openNotebook);
      routes.notification(
          "notebookDocument/didChange",
          DidChangeNotebookDocumentParams.class,
          this::changeNotebook);
      routes.notification(
          "notebookDocument/didClose", DidCloseNotebookDocumentParams.class, this::closeNotebook);
    }
  }

  Address address(String uri) {
    OpenFile file = files.get(Uris.identity(uri));
    if (file != null) {
      return new Address(file.path(), file.document().uri(), file.document().version());
    }
    for (OpenNotebook notebook : notebooks.values()) {
      TextDocument cell = notebook.cell(uri);
      if (cell != null) {
        return new Address(notebook.path(), uri, cell.version());
      }
    }
    return new Address(session.uris().path(uri), uri, null);
  }

  private void open(DidOpenTextDocumentParams params) {
    TextDocument document = TextDocument.of(params.getTextDocument());
    session.markOpened(document.uri());
    put(new OpenFile(session.uris().path(document.uri()), document));
  }

  private void change(DidChangeTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    OpenFile file = requireOpen(files.get(Uris.identity(uri)), uri);
    Integer version = params.getTextDocument().getVersion();
    put(
        new OpenFile(
            file.path(),
            file.document()
                .changed(
                    version == null ? file.document().version() + 1 : version,
                    params.getContentChanges(),
                    session.client().encoding())));
  }

  private void put(OpenFile file) {
    files.put(Uris.identity(file.document().uri()), file);
    workspace.put(file.buffer());
  }

  private void close(DidCloseTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    Path path = requireOpen(files.remove(Uris.identity(uri)), uri).path();
    // The file may still be open through a link.
    files.values().stream()
        .filter(other -> other.path().equals(path))
        .findFirst()
        .ifPresentOrElse(other -> workspace.put(other.buffer()), () -> workspace.close(path));
  }

  private void openNotebook(DidOpenNotebookDocumentParams params) {
    String uri = params.getNotebookDocument().getUri();
    OpenNotebook notebook = new OpenNotebook(session.uris().notebookPath(uri), params);
    params.getCellTextDocuments().forEach(cell -> session.markOpened(cell.getUri()));
    notebooks.put(Uris.identity(uri), notebook);
    workspace.put(notebook.buffer());
  }

  private void changeNotebook(DidChangeNotebookDocumentParams params) {
    String uri = params.getNotebookDocument().getUri();
    OpenNotebook notebook = requireOpen(notebooks.get(Uris.identity(uri)), uri);
    if (params.getChange().getCells() != null) {
      notebook.change(params.getChange().getCells(), session.client().encoding());
      workspace.put(notebook.buffer());
    }
  }

  private void closeNotebook(DidCloseNotebookDocumentParams params) {
    String uri = params.getNotebookDocument().getUri();
    workspace.close(requireOpen(notebooks.remove(Uris.identity(uri)), uri).path());
  }

  private static <T> T requireOpen(@Nullable T document, String uri) {
    if (document == null) {
      throw new IllegalStateException(uri + " is not open");
    }
    return document;
  }
}
