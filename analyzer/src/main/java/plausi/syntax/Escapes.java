package plausi.syntax;

import org.jspecify.annotations.Nullable;
import plausi.text.Range;

/** Works out the value of one stretch of a string literal. */
final class Escapes {
  private static final int REPLACEMENT_CHARACTER = 0xFFFD;

  private final char[] chars;
  private final int end;
  private final boolean raw;
  private final boolean bytes;
  private final boolean doubledBraces;
  private final StringBuilder value = new StringBuilder();
  private @Nullable SyntaxProblem problem;

  Escapes(char[] chars, int end, boolean raw, boolean bytes, boolean doubledBraces) {
    this.chars = chars;
    this.end = end;
    this.raw = raw;
    this.bytes = bytes;
    this.doubledBraces = doubledBraces;
  }

  /** Why Python refuses the text just decoded, if it does. */
  @Nullable SyntaxProblem problem() {
    return problem;
  }

  String decode(int start) {
    int at = start;
    while (at < end && problem == null) {
      char c = chars[at];
      if (c == '\\' && !raw && at + 1 < end) {
        at = escape(at);
      } else if (c == '\r') {
        value.append('\n');
        at += chars[at + 1] == '\n' ? 2 : 1;
      } else if (bytes && c >= 0x80) {
        at =
            refuse(
                at,
                at + Character.charCount(Character.codePointAt(chars, at)),
                "a bytes literal can hold only ASCII characters; use an escape such as \\xe9, or encode a string");
      } else {
        value.append(c);
        at += doubledBraces && (c == '{' || c == '}') ? 2 : 1;
      }
    }
    return value.toString();
  }

  private int escape(int at) {
    char c = chars[at + 1];
    int simple = "\\'\"abfnrtv".indexOf(c);
    if (simple >= 0) {
      value.append("\\'\"\007\b\f\n\r\t\013".charAt(simple));
      return at + 2;
    } else if (c == '\n' || c == '\r') {
      return c == '\r' && chars[at + 2] == '\n' ? at + 3 : at + 2;
    } else if (c >= '0' && c <= '7') {
      return octal(at + 1);
    } else if (c == 'x') {
      return hexadecimal(at, 2);
    } else if (!bytes && (c == 'u' || c == 'U')) {
      return hexadecimal(at, c == 'u' ? 4 : 8);
    } else if (!bytes && c == 'N') {
      return named(at);
    }
    value.append('\\');
    return at + 1;
  }

  private int octal(int first) {
    int code = 0;
    int at = first;
    for (; at < Math.min(end, first + 3) && chars[at] >= '0' && chars[at] <= '7'; at++) {
      code = code * 8 + chars[at] - '0';
    }
    value.append((char) (bytes ? code & 0xFF : code));
    return at;
  }

  private int hexadecimal(int backslash, int digits) {
    long code = 0;
    int stop = backslash + 2 + digits;
    for (int at = backslash + 2; at < stop; at++) {
      int digit = at < end && chars[at] < 0x80 ? Character.digit(chars[at], 16) : -1;
      if (digit < 0) {
        return refuse(
            backslash,
            at,
            "'\\"
                + chars[backslash + 1]
                + "' must be followed by "
                + digits
                + " hexadecimal digits; for a plain backslash, double it or use a raw string");
      }
      code = code * 16 + digit;
    }
    if (code > Character.MAX_CODE_POINT) {
      return refuse(backslash, stop, "this escape is beyond the last Unicode character, U+10FFFF");
    }
    value.appendCodePoint((int) code);
    return stop;
  }

  private int named(int backslash) {
    int first = backslash + 3;
    int close = first;
    while (close < end && isNamePart(chars[close])) {
      close++;
    }
    if (chars[backslash + 2] != '{' || close >= end || chars[close] != '}' || close == first) {
      return refuse(
          backslash,
          backslash + 2,
          "'\\N' must be followed by a character's name in braces; for a plain backslash, double it or use a raw string");
    }
    value.appendCodePoint(codePointOf(new String(chars, first, close - first)));
    return close + 1;
  }

  private static boolean isNamePart(char c) {
    return Lexer.isAsciiLetter(c) || Lexer.isDigit(c) || c == ' ' || c == '-';
  }

  private static int codePointOf(String name) {
    try {
      return Character.codePointOf(name);
    } catch (IllegalArgumentException unknown) {
      // Python knows aliases and newer names that the JVM does not, so this proves nothing.
      return REPLACEMENT_CHARACTER;
    }
  }

  private int refuse(int start, int stop, String message) {
    problem = new SyntaxProblem(new Range(start, stop), message);
    return stop;
  }
}
