package plausi.syntax;

import java.util.List;
import plausi.text.Range;

/**
 * Finds a triple-quoted string that lacks its closing quotes. It pairs up with the opening quotes
 * of the next one, and turns the rest of the file inside out.
 */
final class UnclosedString {
  /** Lines that are far more likely to be code than the text of a string. */
  private static final java.util.regex.Pattern CODE =
      java.util.regex.Pattern.compile(
          "(?:async def|def|class|if|for|while|with|try)\\b.*:|(?:async def|def) \\w++\\(.*|@\\w.*"
              + "|(?:from \\S++ )?import \\S.*|return\\b(?! \\w++ \\w).*|[\\w.]++(?:\\(.*\\)| [-+]?= .*)");

  private UnclosedString() {}

  /** The start of the string that probably caused a file's first problem, or -1. */
  static int suspect(String text, List<Range> tripleQuoted, int firstProblem) {
    Range nearest = null;
    Range lastBefore = null;
    boolean inRun = false;
    for (Range string : tripleQuoted) {
      lastBefore = string.start() <= firstProblem ? string : lastBefore;
      // Every string after the culprit is inside out too, so it is the first of its run.
      boolean suspicious =
          string.start() <= firstProblem
              && (string.end() == text.length() || endsLikeAnOpening(text, string));
      if (suspicious && !inRun) {
        nearest = string;
      }
      inRun = suspicious;
    }
    nearest = nearest != null ? nearest : lastBefore;
    if (nearest == null) {
      return -1;
    }
    int quoteAt = nearest.start();
    while (Lexer.isAsciiLetter(text.charAt(quoteAt))) {
      quoteAt++;
    }
    String quotes = text.substring(quoteAt, quoteAt + 3);
    boolean unpaired = false;
    for (int at = quoteAt; at >= 0; at = text.indexOf(quotes, at + 3)) {
      unpaired = !unpaired;
    }
    return unpaired ? nearest.start() : -1;
  }

  private static boolean endsLikeAnOpening(String text, Range string) {
    if (Character.isLetter(text.charAt(string.end()))) {
      return true;
    }
    int before = string.end() - 4;
    if (before > string.start() && "rfb".indexOf(text.charAt(before)) >= 0) {
      before--;
    }
    while (before > string.start() && Character.isWhitespace(text.charAt(before))) {
      before--;
    }
    return before > string.start() && ":=(,".indexOf(text.charAt(before)) >= 0;
  }

  /** Where such a string is taken to end: with its block, or before a line of code. */
  static int likelyEnd(Lexer lexer, int quoteAt) {
    int end = lexer.endOfLine(quoteAt);
    int lineEnd = end;
    while (lineEnd < lexer.length) {
      int lineStart = lineEnd + lexer.lineBreakAt(lineEnd);
      lineEnd = lexer.endOfLine(lineStart);
      String line = new String(lexer.chars, lineStart, lineEnd - lineStart).strip();
      if (!line.isEmpty() && !line.startsWith("#")) {
        int indent = lexer.indentAt(lineStart);
        boolean statement = CODE.matcher(line).matches();
        if (indent < lexer.indent
            || (indent == lexer.indent && statement)
            || line.contains(new String(lexer.chars, quoteAt, 3))) {
          break;
        }
        end = lineEnd;
      }
    }
    return end;
  }
}
