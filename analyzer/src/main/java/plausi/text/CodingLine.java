package plausi.text;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads the comment in a file's first two lines that names its encoding. */
final class CodingLine {
  private static final String MARKER = "coding";

  private CodingLine() {}

  /** The name as written, or null when the file declares none. */
  static @Nullable String declared(byte[] bytes, int start) {
    int at = start;
    for (int line = 0; line < 2; line++) {
      while (at < bytes.length && (bytes[at] == ' ' || bytes[at] == '\t' || bytes[at] == '\f')) {
        at++;
      }
      int end = at;
      while (end < bytes.length && bytes[end] != '\n' && bytes[end] != '\r') {
        end++;
      }
      if (end > at && bytes[at] != '#') {
        return null;
      }
      String name = nameIn(new String(bytes, at, end - at, StandardCharsets.ISO_8859_1));
      if (name != null || end + 1 >= bytes.length) {
        return name;
      }
      at = bytes[end] == '\r' && bytes[end + 1] == '\n' ? end + 2 : end + 1;
    }
    return null;
  }

  private static @Nullable String nameIn(String comment) {
    for (int at = comment.indexOf(MARKER); at >= 0; at = comment.indexOf(MARKER, at + 1)) {
      int start = at + MARKER.length();
      if (comment.startsWith(":", start) || comment.startsWith("=", start)) {
        do {
          start++;
        } while (comment.startsWith(" ", start) || comment.startsWith("\t", start));
        int end = start;
        while (end < comment.length() && isNamePart(comment.charAt(end))) {
          end++;
        }
        if (end > start) {
          return comment.substring(start, end);
        }
      }
    }
    return null;
  }

  private static boolean isNamePart(char c) {
    return (c < 0x80 && Character.isLetterOrDigit(c)) || c == '-' || c == '_' || c == '.';
  }
}
