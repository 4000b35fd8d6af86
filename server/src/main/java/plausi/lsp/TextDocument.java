package plausi.lsp;

import java.util.List;
import java.util.Objects;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import plausi.text.LineIndex;

/** The client's copy of a file or a notebook cell. */
record TextDocument(String uri, int version, String text) {
  TextDocument {
    Objects.requireNonNull(uri, "the document has no uri");
    Objects.requireNonNull(text, "the document has no text");
  }

  static TextDocument of(TextDocumentItem item) {
    return new TextDocument(item.getUri(), item.getVersion(), item.getText());
  }

  /** Each change counts its positions in the text that the one before it left. */
  TextDocument changed(
      int newVersion, List<TextDocumentContentChangeEvent> changes, Encoding encoding) {
    String current = text;
    for (TextDocumentContentChangeEvent change : changes) {
      if (change.getRange() == null) {
        current = change.getText();
        continue;
      }
      LineIndex lines = new LineIndex(current);
      int start = encoding.offset(current, lines, change.getRange().getStart());
      int end = encoding.offset(current, lines, change.getRange().getEnd());
      current =
          new StringBuilder(current.length() + change.getText().length())
              .append(current, 0, Math.min(start, end))
              .append(change.getText())
              .append(current, Math.max(start, end), current.length())
              .toString();
    }
    return new TextDocument(uri, newVersion, current);
  }
}
