package plausi.text;

import java.util.Arrays;

/** Converts between offsets and lines, counted from 0. Lines end at LF, CRLF or CR. */
public final class LineIndex {
  private final String text;
  private final int[] starts;

  public LineIndex(String text) {
    this.text = text;
    int[] found = new int[text.length() / 32 + 2];
    int count = 1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        if (count == found.length) {
          found = Arrays.copyOf(found, count * 2);
        }
        found[count++] = i + 1;
      }
    }
    starts = Arrays.copyOf(found, count);
  }

  public int lineCount() {
    return starts.length;
  }

  public int lineOf(int offset) {
    int found = Arrays.binarySearch(starts, offset);
    return found >= 0 ? found : -found - 2;
  }

  public int lineStart(int line) {
    return line < starts.length ? starts[line] : text.length();
  }

  /** The offset just before the line's terminator. */
  public int lineEnd(int line) {
    if (line + 1 >= starts.length) {
      return text.length();
    }
    int next = starts[line + 1];
    return text.startsWith("\r\n", next - 2) ? next - 2 : next - 1;
  }

  /** The column of an offset in code points, counted from 0. */
  public int columnOf(int offset) {
    return text.codePointCount(lineStart(lineOf(offset)), offset);
  }
}
