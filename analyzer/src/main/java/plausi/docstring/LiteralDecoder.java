package plausi.docstring;

import org.jspecify.annotations.Nullable;

/** Decodes adjacent string literals as Python does, remembering the origin of each character. */
final class LiteralDecoder {
  private static final String SIMPLE_ESCAPES = "\\'\"abfnrtv";
  private static final String SIMPLE_VALUES = "\\'\"\007\b\f\n\r\t\013";

  private final String source;
  private final int limit;
  private final String value;
  private char quote = '"';
  private boolean raw;
  private boolean triple;
  private boolean closed;
  private boolean commented;
  private int pieces;
  private int contentStart;
  private int contentEnd;

  /** Start and end in the source of each character; null when the value is the source itself. */
  private int @Nullable [] origins;

  /** The value, if the parser has it already, spares the decoding of a literal without escapes. */
  LiteralDecoder(String source, int start, int limit, @Nullable String known) {
    this.source = source;
    this.limit = limit;
    open(start);
    String delimiter = delimiter();
    contentEnd = Math.max(contentStart, limit - delimiter.length());
    // Every escape, CRLF and joint between literals makes the value shorter than its source.
    if (known != null
        && known.length() == contentEnd - contentStart
        && source.startsWith(delimiter, contentEnd)
        && source.charAt(contentEnd - 1) != '\\') {
      closed = true;
      pieces = 1;
      value = known;
    } else {
      value = decode(start);
    }
  }

  String value() {
    return value;
  }

  char quote() {
    return quote;
  }

  boolean raw() {
    return raw;
  }

  boolean triple() {
    return triple;
  }

  boolean closed() {
    return closed;
  }

  boolean commented() {
    return commented;
  }

  int pieces() {
    return pieces;
  }

  int contentStart() {
    return contentStart;
  }

  int contentEnd() {
    return contentEnd;
  }

  /** Where the character at an index of the value starts in the source. */
  int startOf(int index) {
    return origins == null ? contentStart + index : origins[2 * index];
  }

  /** Where the character before an index of the value ends in the source. */
  int endOf(int index) {
    return origins == null || index == 0 ? contentStart + index : origins[2 * index - 1];
  }

  private String delimiter() {
    return quote == '"' ? (triple ? "\"\"\"" : "\"") : (triple ? "'''" : "'");
  }

  private void open(int start) {
    int at = start;
    raw = false;
    for (; at < limit && Character.isLetter(source.charAt(at)); at++) {
      raw |= source.charAt(at) == 'r' || source.charAt(at) == 'R';
    }
    quote = at < limit && source.charAt(at) == '\'' ? '\'' : '"';
    triple = at + 2 < limit && source.charAt(at + 1) == quote && source.charAt(at + 2) == quote;
    contentStart = Math.min(limit, at + (triple ? 3 : 1));
  }

  private String decode(int start) {
    int[] spans = new int[2 * (limit - start)];
    origins = spans;
    StringBuilder out = new StringBuilder(limit - start);
    int at = start;
    while (at < limit) {
      open(at);
      pieces++;
      String delimiter = delimiter();
      at = contentStart;
      boolean escaped = false;
      while (at < limit
          && (escaped || source.charAt(at) != quote || !source.startsWith(delimiter, at))) {
        int from = at;
        int length = out.length();
        escaped = raw && !escaped && source.charAt(at) == '\\';
        at = character(at, out);
        for (int i = length; i < out.length(); i++) {
          spans[2 * i] = from;
          spans[2 * i + 1] = at;
        }
      }
      contentEnd = at;
      closed = at < limit;
      at = skipGap(at + delimiter.length());
    }
    return out.toString();
  }

  private int skipGap(int from) {
    int at = from;
    boolean comment = false;
    for (; at < limit; at++) {
      char c = source.charAt(at);
      comment = c == '#' || (comment && c != '\n' && c != '\r');
      commented |= comment;
      if (!comment && c > ' ' && c != '\\') {
        break;
      }
    }
    return at;
  }

  /** Appends what is written at an offset, and returns the offset after it. */
  private int character(int at, StringBuilder out) {
    char c = source.charAt(at);
    if (c == '\r') {
      out.append('\n');
      return afterLineBreak(at);
    }
    int end = c == '\\' && !raw && at + 1 < limit ? escape(at + 1, out) : -1;
    if (end < 0) {
      out.append(c);
    }
    return end < 0 ? at + 1 : end;
  }

  private int afterLineBreak(int at) {
    return Math.min(limit, at + (source.startsWith("\r\n", at) ? 2 : 1));
  }

  /** Decodes the escape whose letter is at an offset; -1 if the backslash stands for itself. */
  private int escape(int at, StringBuilder out) {
    char c = source.charAt(at);
    int simple = SIMPLE_ESCAPES.indexOf(c);
    if (simple >= 0) {
      out.append(SIMPLE_VALUES.charAt(simple));
      return at + 1;
    }
    return switch (c) {
      case '\n', '\r' -> afterLineBreak(at);
      case 'x' -> number(at + 1, 16, 2, 2, out);
      case 'u' -> number(at + 1, 16, 4, 4, out);
      case 'U' -> number(at + 1, 16, 8, 8, out);
      case 'N' -> named(at + 1, out);
      default -> number(at, 8, 1, 3, out);
    };
  }

  private int number(int from, int radix, int fewest, int most, StringBuilder out) {
    long code = 0;
    int at = from;
    while (at < limit
        && at < from + most
        && source.charAt(at) < 128
        && Character.digit(source.charAt(at), radix) >= 0) {
      code = code * radix + Character.digit(source.charAt(at++), radix);
    }
    if (at - from < fewest || code > Character.MAX_CODE_POINT) {
      return -1;
    }
    out.appendCodePoint((int) code);
    return at;
  }

  private int named(int brace, StringBuilder out) {
    int close = source.indexOf('}', brace);
    if (!source.startsWith("{", brace) || close < 0 || close >= limit) {
      return -1;
    }
    try {
      out.appendCodePoint(Character.codePointOf(source.substring(brace + 1, close)));
      return close + 1;
    } catch (IllegalArgumentException unknownToJava) {
      return -1;
    }
  }
}
