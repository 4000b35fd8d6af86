package plausi.docstring;

import plausi.syntax.Node;
import plausi.syntax.SyntaxTree;
import plausi.text.Range;

/** Questions about the layout of source text. */
public final class SourceText {
  private SourceText() {}

  public static int lineStart(String text, int offset) {
    int at = offset;
    while (at > 0 && !isLineBreak(text.charAt(at - 1))) {
      at--;
    }
    return at;
  }

  /** The offset of the line's terminator, or the end of the text. */
  public static int lineEnd(String text, int offset) {
    int at = offset;
    while (at < text.length() && !isLineBreak(text.charAt(at))) {
      at++;
    }
    return at;
  }

  static int nextLine(String text, int offset) {
    int end = lineEnd(text, offset);
    return Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
  }

  /** The white space that opens the line of an offset. */
  public static String indentAt(String text, int offset) {
    int start = lineStart(text, offset);
    return text.substring(start, skipBlanks(text, start)).replace("\f", "");
  }

  static int skipBlanks(String text, int from) {
    int at = from;
    while (at < text.length() && " \t\f".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at;
  }

  /** One more level of indentation, in the manner of the given one. */
  static String step(String indent) {
    return indent.endsWith("\t") ? "\t" : "    ";
  }

  /** The terminator of the line at an offset, or else of the line before. */
  public static String newlineAt(String text, int offset) {
    int at = lineEnd(text, offset);
    if (at == text.length()) {
      at = lineStart(text, offset) - 1;
      at -= text.startsWith("\r\n", at - 1) ? 1 : 0;
    }
    return text.startsWith("\r\n", at) ? "\r\n" : text.startsWith("\r", at) ? "\r" : "\n";
  }

  static boolean isLineBreak(char c) {
    return c == '\n' || c == '\r';
  }

  /** A node's source on one line, without comments. */
  static String oneLine(SyntaxTree tree, Node node) {
    String text = tree.textOf(node);
    if (text.indexOf('#') < 0) {
      return oneLine(text);
    }
    StringBuilder code = new StringBuilder();
    int copied = node.start();
    for (Range comment : tree.comments()) {
      if (comment.start() >= copied && comment.end() <= node.end()) {
        code.append(tree.text(), copied, comment.start());
        copied = comment.end();
      }
    }
    return oneLine(code.append(tree.text(), copied, node.end()).toString());
  }

  static String oneLine(String text) {
    StringBuilder joined = new StringBuilder();
    for (String line : text.lines().toList()) {
      String part = (line.endsWith("\\") ? line.substring(0, line.length() - 1) : line).strip();
      if (part.isEmpty()) {
        continue;
      }
      boolean tight =
          joined.isEmpty()
              || "([{".indexOf(joined.charAt(joined.length() - 1)) >= 0
              || ")]}".indexOf(part.charAt(0)) >= 0;
      joined.append(tight ? "" : " ").append(part);
    }
    return joined.toString();
  }
}
