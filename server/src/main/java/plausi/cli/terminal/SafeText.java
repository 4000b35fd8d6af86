package plausi.cli.terminal;

import java.util.Locale;

/**
 * Makes text from checked files harmless to print: it cannot move the cursor, recolour or reorder.
 */
public final class SafeText {
  private SafeText() {}

  /** One line, with each control character written as Python would escape it. */
  public static String of(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      if (!isUnsafe(c)) {
        safe.appendCodePoint(c);
      } else if (c == '\n' || c == '\r' || c == '\t') {
        safe.append(c == '\n' ? "\\n" : c == '\r' ? "\\r" : "\\t");
      } else {
        safe.append(String.format(Locale.ROOT, c < 0x100 ? "\\x%02x" : "\\u%04x", c));
      }
    }
    return safe.toString();
  }

  /** As {@link #of}, but keeps line breaks, and writes a tab as four spaces. */
  public static String ofLines(String text) {
    return String.join("\n", text.lines().map(line -> of(line.replace("\t", "    "))).toList())
        + (text.endsWith("\n") ? "\n" : "");
  }

  private static boolean isUnsafe(int c) {
    boolean reorders = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    return Character.isISOControl(c)
        || reorders
        || (c >= 0xD800 && c <= 0xDFFF)
        || c == 0xFFFE
        || c == 0xFFFF;
  }

  /** How many cells of a terminal a safe text takes. */
  public static int width(String text) {
    int width = 0;
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      int type = Character.getType(c);
      width +=
          type == Character.NON_SPACING_MARK
                  || type == Character.ENCLOSING_MARK
                  || type == Character.FORMAT
              ? 0
              : isWide(c) ? 2 : 1;
    }
    return width;
  }

  private static boolean isWide(int c) {
    return (c >= 0x1100 && c <= 0x115F)
        || (c >= 0x2E80 && c <= 0xA4CF)
        || (c >= 0xAC00 && c <= 0xD7A3)
        || (c >= 0xF900 && c <= 0xFAFF)
        || (c >= 0xFF00 && c <= 0xFF60)
        || (c >= 0x1F300 && c <= 0x1FAFF)
        || (c >= 0x20000 && c <= 0x3FFFD);
  }

  /** Such as "1 file" or "2 files". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
