package plausi.lsp;

import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;
import plausi.text.LineIndex;
import plausi.text.Range;

/**
 * The stretch of an analysed file that the client knows under one URI: the whole, or a cell.
 *
 * @param version null unless it is open
 * @param start where its text begins in the file's
 */
record Span(
    String uri,
    @Nullable Integer version,
    String text,
    LineIndex lines,
    int start,
    Encoding encoding) {
  int offset(Position position) {
    return start + encoding.offset(text, lines, position);
  }

  Position position(int offset) {
    int inside = Math.max(0, Math.min(offset - start, text.length()));
    int line = lines.lineOf(inside);
    return new Position(
        line, encoding.length(text, lines.lineStart(line), Math.min(inside, lines.lineEnd(line))));
  }

  org.eclipse.lsp4j.Range range(Range range) {
    return new org.eclipse.lsp4j.Range(position(range.start()), position(range.end()));
  }

  boolean contains(Range range) {
    return start <= range.start() && range.end() <= start + text.length();
  }
}
