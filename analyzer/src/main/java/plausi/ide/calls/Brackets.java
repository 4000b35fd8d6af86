package plausi.ide.calls;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.docstring.SourceText;
import plausi.text.Range;

/** Reads brackets and commas from the text, which the tree omits and half-typed code lacks. */
public final class Brackets {
  /** One opening bracket, and what follows it. */
  public static final class Group {
    private final int open;
    private final List<Range> items = new ArrayList<>();
    private int itemStart = -1;
    private int itemEnd;
    private int openLambdas;
    private int close = -1;

    private Group(int open) {
      this.open = open;
    }

    public int open() {
      return open;
    }

    /** The offset of the closing bracket; -1 if it was not reached. */
    public int close() {
      return close;
    }

    /** What stands between the commas so far, without blanks and comments at either end. */
    public List<Range> items() {
      return items;
    }

    /** Where the item that is still being written starts; -1 if it has not begun. */
    public int unfinishedStart() {
      return itemStart;
    }

    private void extend(int start, int end) {
      itemStart = itemStart < 0 ? start : itemStart;
      itemEnd = end;
    }

    private void endItem() {
      if (itemStart >= 0) {
        items.add(new Range(itemStart, itemEnd));
      }
      itemStart = -1;
    }
  }

  private final String text;
  private final int limit;
  private final Deque<Group> unclosed = new ArrayDeque<>();
  private final Group outside = new Group(-1);
  private int at;
  private boolean inString;
  private boolean inComment;

  private Brackets(String text, int from, int limit) {
    this.text = text;
    this.at = from;
    this.limit = limit;
  }

  /** Reads from the start of a statement up to a cursor. */
  public static Brackets upTo(String text, int statementStart, int cursor) {
    Brackets brackets = new Brackets(text, statementStart, cursor);
    while (brackets.at < cursor) {
      brackets.step();
    }
    return brackets;
  }

  /** The first parentheses from an offset on; null if there are none, or they are never closed. */
  public static @Nullable Group firstAfter(String text, int offset) {
    Brackets brackets = new Brackets(text, offset, text.length());
    Group first = null;
    while (brackets.at < text.length() && (first == null || first.close < 0)) {
      brackets.step();
      Group outermost = brackets.unclosed.peekLast();
      if (first == null && outermost != null && text.charAt(outermost.open) == '(') {
        first = outermost;
      }
    }
    return first == null || first.close < 0 ? null : first;
  }

  /** The brackets around the cursor, innermost first. */
  public List<Group> unclosed() {
    return List.copyOf(unclosed);
  }

  public boolean inString() {
    return inString;
  }

  public boolean inComment() {
    return inComment;
  }

  private Group current() {
    return Objects.requireNonNullElse(unclosed.peek(), outside);
  }

  private void step() {
    int start = at;
    char c = text.charAt(at++);
    if (c == '#') {
      at = SourceText.lineEnd(text, at);
      inComment = at >= limit;
    } else if (c == ',' && current().openLambdas == 0) {
      current().endItem();
    } else if (c == '(' || c == '[' || c == '{') {
      current().extend(start, at);
      unclosed.push(new Group(start));
    } else if (c == ')' || c == ']' || c == '}') {
      current().endItem();
      current().close = start;
      unclosed.poll();
      current().extend(start, at);
    } else if (!Character.isWhitespace(c) && c != '\\') {
      readToken(start, c);
      current().extend(start, at);
    }
  }

  private void readToken(int start, char first) {
    if (first == '"' || first == '\'') {
      skipString(start, String.valueOf(first));
    } else if (first == ':' && current().openLambdas > 0) {
      current().openLambdas--;
    } else if (Character.isUnicodeIdentifierPart(first)) {
      while (at < limit && Character.isUnicodeIdentifierPart(text.charAt(at))) {
        at++;
      }
      if (at - start == "lambda".length() && text.startsWith("lambda", start)) {
        current().openLambdas++;
      }
    }
  }

  private void skipString(int start, String quote) {
    String closing = text.startsWith(quote.repeat(3), start) ? quote.repeat(3) : quote;
    at = start + closing.length();
    while (at < limit) {
      char c = text.charAt(at);
      if (text.startsWith(closing, at)) {
        at += closing.length();
        return;
      } else if (closing.length() == 1 && (c == '\n' || c == '\r')) {
        return;
      }
      at += c != '\\' ? 1 : text.startsWith("\r\n", at + 1) ? 3 : 2;
    }
    inString = true;
  }
}
