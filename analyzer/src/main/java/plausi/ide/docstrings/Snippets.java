package plausi.ide.docstrings;

import plausi.docstring.SourceText;
import plausi.docstring.Wording;
import plausi.text.Range;
import plausi.text.TextEdit;

/** Turns a stub's placeholders into tab stops. */
final class Snippets {
  private Snippets() {}

  /** Editors indent a snippet like the text before it, so the edit is widened to leave none. */
  static TextEdit of(String text, TextEdit plain) {
    int start = SourceText.lineStart(text, plain.range().start());
    StringBuilder before = new StringBuilder();
    text.substring(start, plain.range().start()).chars().forEach(c -> escape((char) c, before));
    return new TextEdit(new Range(start, plain.range().end()), before + of(plain.replacement()));
  }

  static String of(String plain) {
    StringBuilder snippet = new StringBuilder();
    int stops = 0;
    int at = 0;
    while (at < plain.length()) {
      String placeholder = placeholderAt(plain, at);
      if (placeholder.isEmpty()) {
        escape(plain.charAt(at++), snippet);
      } else {
        snippet.append("${").append(++stops).append(':').append(placeholder).append('}');
        at += placeholder.length();
      }
    }
    return snippet.toString();
  }

  private static String placeholderAt(String text, int at) {
    for (String placeholder : Wording.PLACEHOLDERS) {
      if (text.startsWith(placeholder, at)
          && !isWordAt(text, at - 1)
          && !isWordAt(text, at + placeholder.length())) {
        return placeholder;
      }
    }
    return "";
  }

  private static boolean isWordAt(String text, int at) {
    return at >= 0
        && at < text.length()
        && (Character.isLetterOrDigit(text.charAt(at)) || text.charAt(at) == '_');
  }

  private static void escape(char c, StringBuilder snippet) {
    snippet.append(c == '$' || c == '\\' || c == '}' ? "\\" : "").append(c);
  }
}
