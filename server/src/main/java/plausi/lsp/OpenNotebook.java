package plausi.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.DidOpenNotebookDocumentParams;
import org.eclipse.lsp4j.NotebookCell;
import org.eclipse.lsp4j.NotebookCellArrayChange;
import org.eclipse.lsp4j.NotebookCellKind;
import org.eclipse.lsp4j.NotebookDocumentChangeEventCellStructure;
import org.eclipse.lsp4j.NotebookDocumentChangeEventCells;
import org.eclipse.lsp4j.TextDocumentItem;
import org.jspecify.annotations.Nullable;
import plausi.workspace.Buffer;

/** The client's copy of a notebook, whose Python cells are checked as one file. */
final class OpenNotebook {
  private final Path path;
  private final List<NotebookCell> cells;
  private final Map<String, TextDocument> pythonCells = new HashMap<>();

  OpenNotebook(Path path, DidOpenNotebookDocumentParams params) {
    this.path = path;
    this.cells = new ArrayList<>(params.getNotebookDocument().getCells());
    params.getCellTextDocuments().forEach(this::open);
  }

  Path path() {
    return path;
  }

  @Nullable TextDocument cell(String uri) {
    return pythonCells.get(uri);
  }

  void change(NotebookDocumentChangeEventCells change, Encoding encoding) {
    if (change.getStructure() != null) {
      restructure(change.getStructure());
    }
    for (NotebookCell changed : orEmpty(change.getData())) {
      cells.replaceAll(cell -> cell.getDocument().equals(changed.getDocument()) ? changed : cell);
    }
    for (var edit : orEmpty(change.getTextContent())) {
      pythonCells.computeIfPresent(
          edit.getDocument().getUri(),
          (uri, cell) ->
              cell.changed(edit.getDocument().getVersion(), edit.getChanges(), encoding));
    }
  }

  Buffer buffer() {
    List<Buffer.Cell> code = new ArrayList<>();
    for (NotebookCell cell : cells) {
      TextDocument document = pythonCells.get(cell.getDocument());
      if (document != null && cell.getKind() == NotebookCellKind.Code) {
        code.add(new Buffer.Cell(document.uri(), document.version(), document.text()));
      }
    }
    return Buffer.ofCells(path, code);
  }

  private void restructure(NotebookDocumentChangeEventCellStructure structure) {
    NotebookCellArrayChange splice = structure.getArray();
    int start = Math.max(0, Math.min(splice.getStart(), cells.size()));
    cells
        .subList(
            start, start + Math.max(0, Math.min(splice.getDeleteCount(), cells.size() - start)))
        .clear();
    cells.addAll(start, orEmpty(splice.getCells()));
    orEmpty(structure.getDidClose()).forEach(closed -> pythonCells.remove(closed.getUri()));
    orEmpty(structure.getDidOpen()).forEach(this::open);
  }

  private void open(TextDocumentItem item) {
    if ("python".equals(item.getLanguageId())) {
      pythonCells.put(item.getUri(), TextDocument.of(item));
    }
  }

  private static <T> List<T> orEmpty(@Nullable List<T> items) {
    return items == null ? List.of() : items;
  }
}
