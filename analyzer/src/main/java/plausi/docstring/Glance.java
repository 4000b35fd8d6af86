package plausi.docstring;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * What one pass over a docstring's text can rule out. Most docstrings can have no finding, and need
 * not be parsed. Each answer may be true needlessly, but is never false wrongly.
 *
 * @param parameters a line may open a section or field that lists parameters
 * @param returns a line may open a section or field that describes the result or an exception
 * @param markup a link or role may be broken
 */
public record Glance(boolean parameters, boolean returns, boolean markup) {
  public static Glance at(String text) {
    // Bytes are quicker to scan, and each has its character's offset unless there is an emoji.
    byte[] bytes = text.getBytes(ISO_8859_1);
    if (bytes.length != text.length()) {
      return new Glance(true, true, true);
    }
    boolean parameters = false;
    boolean returns = false;
    boolean markup = false;
    for (int at = 0; at < bytes.length; at++) {
      while (at < bytes.length && bytes[at] >= 0 && bytes[at] <= ' ') {
        at++;
      }
      int word = at < bytes.length && bytes[at] == ':' ? at + 1 : at;
      switch (word < bytes.length ? bytes[word] : 0) {
        case 'a', 'A' -> parameters |= opens(text, word, "arg");
        case 'k', 'K' -> parameters |= opens(text, word, "key") || opens(text, word, "kw");
        case 'o', 'O' -> parameters |= opens(text, word, "other ");
        case 'p', 'P' -> parameters |= opens(text, word, "param");
        case 'r', 'R' ->
            returns |=
                opens(text, word, "return")
                    || opens(text, word, "rtype")
                    || opens(text, word, "raise");
        case 'e', 'E' -> returns |= opens(text, word, "except");
        default -> {}
      }
      for (; at < bytes.length; at++) {
        byte c = bytes[at];
        if (c == '\n') {
          break;
        } else if (c == ':') {
          markup |= Markup.mayOpenBrokenRole(text, at);
        } else if (c == '>') {
          markup |= at + 1 < bytes.length && bytes[at + 1] == '`';
        }
      }
    }
    return new Glance(parameters, returns, markup);
  }

  private static boolean opens(String text, int at, String prefix) {
    return text.regionMatches(true, at, prefix, 0, prefix.length());
  }
}
