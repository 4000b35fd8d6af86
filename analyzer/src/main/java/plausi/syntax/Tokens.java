package plausi.syntax;

import static plausi.syntax.PythonGrammar.ASYNC;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import plausi.text.Range;

/** The tokens of one logical line, in parallel arrays that the next line reuses. */
final class Tokens {
  private int[] types = new int[64];
  private int[] starts = new int[64];
  private int[] ends = new int[64];
  private String[] texts = new String[64];
  private int size;

  int size() {
    return size;
  }

  /** The type of a token, or 0 outside the line. */
  int type(int index) {
    return index >= 0 && index < size ? types[index] : 0;
  }

  int lastType() {
    return type(size - 1);
  }

  int start(int index) {
    return starts[index];
  }

  int end(int index) {
    return ends[index];
  }

  Range range(int index) {
    return new Range(starts[index], ends[index]);
  }

  /** A word's spelling, a string's value or an error's message; empty for other tokens. */
  String text(int index) {
    return texts[index];
  }

  /** The type of the line's first token, looking past {@code async}. */
  int keyword() {
    return type(type(0) == ASYNC ? 1 : 0);
  }

  void add(int type, int start, int end, String text) {
    if (size == types.length) {
      grow();
    }
    types[size] = type;
    starts[size] = start;
    ends[size] = end;
    texts[size++] = text;
  }

  private void grow() {
    types = Arrays.copyOf(types, size * 2);
    starts = Arrays.copyOf(starts, size * 2);
    ends = Arrays.copyOf(ends, size * 2);
    texts = Arrays.copyOf(texts, size * 2);
  }

  void addAll(Tokens other, int from, int to) {
    for (int i = from; i < to; i++) {
      add(other.types[i], other.starts[i], other.ends[i], other.texts[i]);
    }
  }

  void retag(int index, int type) {
    types[index] = type;
  }

  void truncate(int newSize) {
    size = newSize;
  }

  Tokens copy() {
    Tokens copy = new Tokens();
    copy.addAll(this, 0, size);
    return copy;
  }

  /** The indices of the brackets and f-strings still open before a token, outermost first. */
  List<Integer> openBefore(int index) {
    List<Integer> open = new ArrayList<>();
    for (int i = 0; i < index; i++) {
      if (TokenTypes.opens(types[i])) {
        open.add(i);
      } else if (TokenTypes.closes(types[i]) && !open.isEmpty()) {
        open.remove(open.size() - 1);
      }
    }
    return open;
  }
}
