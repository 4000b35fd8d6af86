package plausi.syntax;

import static plausi.syntax.PythonGrammar.BYTES;
import static plausi.syntax.PythonGrammar.ERROR;
import static plausi.syntax.PythonGrammar.FIELD_OPEN;
import static plausi.syntax.PythonGrammar.FORMAT_COLON;
import static plausi.syntax.PythonGrammar.FSTRING_END;
import static plausi.syntax.PythonGrammar.FSTRING_START;
import static plausi.syntax.PythonGrammar.FSTRING_TEXT;
import static plausi.syntax.PythonGrammar.STRING;

import java.util.ArrayList;
import java.util.List;
import plausi.text.Range;

/** Reads string literals. The fields of f- and t-strings go back to the lexer as ordinary code. */
final class StringLexer {
  private static final int DEEPEST_FORMAT = 2;

  /** How a literal is delimited and read. */
  private record Style(char quote, int width, boolean raw, boolean bytes) {}

  private final Lexer lexer;
  private final char[] chars;
  private final int unclosedString;

  /** Every triple-quoted literal met so far; one that is never closed runs to the text's end. */
  final List<Range> tripleQuoted = new ArrayList<>();

  StringLexer(Lexer lexer, int unclosedString) {
    this.lexer = lexer;
    this.chars = lexer.chars;
    this.unclosedString = unclosedString;
  }

  static boolean isPrefix(char[] chars, int start, int end) {
    char first = lower(chars[start]);
    if (end - start == 1) {
      return first == 'r' || first == 'u' || combinesWithRaw(first);
    }
    char second = lower(chars[start + 1]);
    return end - start == 2
        && (first == 'r' ? combinesWithRaw(second) : second == 'r' && combinesWithRaw(first));
  }

  private static boolean combinesWithRaw(char letter) {
    return letter == 'b' || letter == 'f' || letter == 't';
  }

  private static char lower(char letter) {
    return (char) (letter | 0x20);
  }

  static boolean hasPrefix(char[] chars, int start, char letter) {
    for (int i = start; Lexer.isAsciiLetter(chars[i]); i++) {
      if (lower(chars[i]) == letter) {
        return true;
      }
    }
    return false;
  }

  /** Reads the literal whose prefix is at the lexer's position and whose quote is at an offset. */
  void scan(int quoteAt) {
    int start = lexer.position;
    char quote = chars[quoteAt];
    int width = chars[quoteAt + 1] == quote && chars[quoteAt + 2] == quote ? 3 : 1;
    Style style =
        new Style(quote, width, hasPrefix(chars, start, 'r'), hasPrefix(chars, start, 'b'));
    if (start == unclosedString) {
      lexer.error(UnclosedString.likelyEnd(lexer, quoteAt), neverClosed(style));
      return;
    }
    boolean template = hasPrefix(chars, start, 't');
    if (template || hasPrefix(chars, start, 'f')) {
      lexer.uses(template ? Feature.T_STRING : Feature.F_STRING, start, quoteAt + width);
      formatted(style, quoteAt + width);
    } else {
      plain(style, quoteAt + width);
    }
    if (width == 3) {
      tripleQuoted.add(new Range(start, lexer.position));
    }
  }

  private static String neverClosed(Style style) {
    return "this string is never closed; add "
        + String.valueOf(style.quote).repeat(style.width)
        + " at its end";
  }

  private boolean closesAt(Style style, int at) {
    return chars[at] == style.quote
        && (style.width == 1 || (chars[at + 1] == style.quote && chars[at + 2] == style.quote));
  }

  private boolean runsOutAt(Style style, int at) {
    return at >= lexer.length || (style.width == 1 && (chars[at] == '\n' || chars[at] == '\r'));
  }

  private int afterEscape(int backslash) {
    return Math.min(backslash + 1 + Math.max(1, lexer.lineBreakAt(backslash + 1)), lexer.length);
  }

  private void plain(Style style, int contentStart) {
    char quote = style.quote;
    boolean verbatim = !style.bytes;
    int at = contentStart;
    while (true) {
      char c = chars[at];
      if (c > '\r' && c != quote && c != '\\') {
        at++;
      } else if (closesAt(style, at)) {
        break;
      } else if (runsOutAt(style, at)) {
        lexer.error(at, neverClosed(style));
        return;
      } else {
        verbatim &= (c != '\\' || style.raw) && c != '\r' && chars[at + 1] != '\r';
        at = c == '\\' ? afterEscape(at) : at + 1;
      }
    }
    int end = at + style.width;
    if (verbatim) {
      lexer.tokens.add(
          STRING, lexer.position, end, new String(chars, contentStart, at - contentStart));
      lexer.position = end;
    } else {
      addDecoded(style.bytes ? BYTES : STRING, style, contentStart, at, end);
    }
  }

  private void addDecoded(int type, Style style, int from, int to, int tokenEnd) {
    Escapes escapes = new Escapes(chars, to, style.raw, style.bytes, type == FSTRING_TEXT);
    String value = escapes.decode(from);
    SyntaxProblem problem = escapes.problem();
    if (problem == null) {
      lexer.tokens.add(type, lexer.position, tokenEnd, value);
    } else {
      lexer.tokens.add(ERROR, problem.range().start(), problem.range().end(), problem.message());
    }
    lexer.position = tokenEnd;
  }

  private void formatted(Style style, int contentStart) {
    int start = lexer.position;
    int firstToken = lexer.tokens.size();
    lexer.emit(FSTRING_START, contentStart - start);
    while (true) {
      text(style, false);
      int at = lexer.position;
      if (closesAt(style, at)) {
        lexer.emit(FSTRING_END, style.width);
        return;
      } else if (runsOutAt(style, at)) {
        lexer.tokens.truncate(firstToken);
        lexer.tokens.add(ERROR, start, at, neverClosed(style));
        return;
      } else if (chars[at] == '}') {
        lexer.error(at + 1, "a lone '}' is not allowed in an f-string; write '}}'");
      } else if (!field(style, 0)) {
        return;
      }
    }
  }

  /** Reads literal text, up to a field, a lone brace or the literal's end. */
  private void text(Style style, boolean inFormat) {
    int start = lexer.position;
    int at = start;
    while (!closesAt(style, at) && !runsOutAt(style, at)) {
      char c = chars[at];
      if (c == '{' || c == '}') {
        if (inFormat || chars[at + 1] != c) {
          break;
        }
        at += 2;
      } else if (c != '\\' || chars[at + 1] == '{' || chars[at + 1] == '}') {
        at++;
      } else if (!style.raw && chars[at + 1] == 'N' && chars[at + 2] == '{') {
        at = afterCharacterName(style, at);
      } else {
        at = afterEscape(at);
      }
    }
    if (at > start) {
      addDecoded(FSTRING_TEXT, style, start, at, at);
    }
  }

  private int afterCharacterName(Style style, int backslash) {
    int at = backslash;
    while (chars[at] != '}' && !closesAt(style, at) && !runsOutAt(style, at)) {
      at++;
    }
    return chars[at] == '}' ? at + 1 : at;
  }

  /** Reads one field; false if the logical line ended inside it. */
  private boolean field(Style style, int nesting) {
    int start = lexer.position;
    int comments = lexer.comments.size();
    if (nesting > DEEPEST_FORMAT) {
      lexer.error(start, "format specifications are nested too deeply in this f-string");
    }
    lexer.open(FIELD_OPEN);
    if (!lexer.scanField()) {
      return false;
    }
    noteNewerSyntax(style, start, lexer.comments.size() > comments);
    if (chars[lexer.position] == ':') {
      lexer.emit(FORMAT_COLON, 1);
      for (text(style, true); chars[lexer.position] == '{'; text(style, true)) {
        if (!field(style, nesting + 1)) {
          return false;
        }
      }
      if (lexer.lineBreakAt(lexer.position) > 0 && !lexer.scanField()) {
        return false;
      }
    }
    if (chars[lexer.position] == '}') {
      lexer.closeField(1);
    } else {
      lexer.error(lexer.position, "this f-string field is never closed; add '}'");
      lexer.closeField(0);
    }
    return true;
  }

  /** Before 3.12 a literal was cut out first and its fields parsed later, which ruled these out. */
  private void noteNewerSyntax(Style style, int fieldStart, boolean hasComment) {
    if (hasComment) {
      lexer.uses(Feature.FIELD_LINE_BREAK, fieldStart, fieldStart + 1);
    }
    for (int at = fieldStart; at < lexer.position; at++) {
      if (closesAt(style, at)) {
        lexer.uses(Feature.FIELD_QUOTE, at, at + style.width);
      } else if (chars[at] == '\\') {
        lexer.uses(Feature.FIELD_BACKSLASH, at, at + 1);
      } else if (runsOutAt(style, at)) {
        lexer.uses(Feature.FIELD_LINE_BREAK, fieldStart, fieldStart + 1);
      }
    }
  }
}
