package plausi.syntax;

import static plausi.syntax.PythonGrammar.CLASS;

import org.jspecify.annotations.Nullable;

/**
 * Finds the ends of class bodies by indentation alone. That holds in valid, formatted stubs: spaces
 * indent, lines end in line feeds, and what is in brackets is indented too.
 */
final class TidyClasses implements BodySkipper {
  @Override
  public @Nullable LazyBody bodyUnder(Line line, Lexer lexer) {
    if (line.keyword() != CLASS || !line.wantsBlock()) {
      return null;
    }
    char[] chars = lexer.chars;
    int lastLine = -1;
    for (int start = lexer.position; start < lexer.length; ) {
      int at = start;
      while (chars[at] == ' ') {
        at++;
      }
      if (chars[at] != '\n' && chars[at] != '#') {
        if (at - start <= line.indent()) {
          break;
        }
        lastLine = at;
      }
      for (; at < lexer.length && chars[at] != '\n'; at++) {
        if (chars[at] == '"' && chars[at + 1] == '"' && chars[at + 2] == '"') {
          return null;
        }
      }
      start = at + 1;
    }
    if (lastLine < 0) {
      return null;
    }
    lexer.position = endOfCode(lexer, lastLine);
    return new LazyBody(lexer.text, line.end(), lexer.position);
  }

  private static int endOfCode(Lexer lexer, int start) {
    String text = new String(lexer.chars, start, lexer.endOfLine(start) - start);
    int comment = text.indexOf("  #");
    return start + (comment < 0 ? text.length() : comment);
  }
}
