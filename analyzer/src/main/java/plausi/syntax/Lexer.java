package plausi.syntax;

import static plausi.syntax.PythonGrammar.ASYNC;
import static plausi.syntax.PythonGrammar.AWAIT;
import static plausi.syntax.PythonGrammar.ERROR;
import static plausi.syntax.PythonGrammar.FIELD_CLOSE;
import static plausi.syntax.PythonGrammar.FIELD_OPEN;
import static plausi.syntax.PythonGrammar.FOR;
import static plausi.syntax.PythonGrammar.FOR_IN;
import static plausi.syntax.PythonGrammar.IN;
import static plausi.syntax.PythonGrammar.IS;
import static plausi.syntax.PythonGrammar.IS_NOT;
import static plausi.syntax.PythonGrammar.LAZY;
import static plausi.syntax.PythonGrammar.LBRACE;
import static plausi.syntax.PythonGrammar.LBRACKET;
import static plausi.syntax.PythonGrammar.LPAREN;
import static plausi.syntax.PythonGrammar.NAME;
import static plausi.syntax.PythonGrammar.NEWLINE;
import static plausi.syntax.PythonGrammar.NOT;
import static plausi.syntax.PythonGrammar.NOT_IN;
import static plausi.syntax.PythonGrammar.RBRACE;
import static plausi.syntax.PythonGrammar.RBRACKET;
import static plausi.syntax.PythonGrammar.RPAREN;
import static plausi.syntax.PythonGrammar.TYPE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import plausi.text.Range;

/**
 * Cuts text into tokens, one logical line at a time. It never fails: what Python refuses becomes an
 * error token that carries the reason.
 */
final class Lexer {
  static final int NO_UNCLOSED_STRING = -1;

  private static final int PADDING = 4;
  private static final int TAB_WIDTH = 8;
  private static final int OUTSIDE_FIELD = -1;
  private static final String TOO_DEEP =
      "brackets are nested more than " + Limits.BRACKETS + " deep, which Python refuses";

  private static final ThreadLocal<char[]> SCRATCH = ThreadLocal.withInitial(() -> new char[0]);

  final String text;

  /** The text, followed by zeros so that looking ahead needs no bounds check. */
  final char[] chars;

  final int length;
  final Tokens tokens = new Tokens();
  final List<Range> comments = new ArrayList<>();
  final Map<Feature, Range> features = new EnumMap<>(Feature.class);
  final StringLexer strings;
  int position;

  /** The line's indentation, with tabs of eight columns and of one. Both must agree on order. */
  int indent;

  int narrowIndent;

  /** Whether the line has a word that is a keyword only in some places. */
  boolean hasSoftKeyword;

  /** Whether line breaks are blanks, as they are inside brackets. */
  boolean joinsLines;

  private final int[] closers = new int[Limits.BRACKETS + 1];
  private final boolean[] awaitsIn = new boolean[Limits.BRACKETS + 1];
  private int depth;
  private int excessDepth;
  private boolean stopped;

  /** The string that starts at {@code unclosedString}, if not -1, is taken to lack its end. */
  Lexer(String text, int unclosedString) {
    this.text = text;
    length = text.length();
    chars = new char[length + PADDING];
    text.getChars(0, length, chars, 0);
    strings = new StringLexer(this, unclosedString);
  }

  /**
   * Reads again a part of a text that has no mistakes. One thread can do so for one part at a time.
   */
  Lexer(String text, int from, int to) {
    this.text = text;
    if (SCRATCH.get().length < to + PADDING) {
      SCRATCH.set(new char[text.length() + PADDING]);
    }
    chars = SCRATCH.get();
    text.getChars(from, to, chars, from);
    Arrays.fill(chars, to, to + PADDING, '\0');
    position = from;
    length = to;
    strings = new StringLexer(this, NO_UNCLOSED_STRING);
  }

  /** Reads the next logical line into the tokens; false at the end of the text. */
  boolean nextLine() {
    tokens.truncate(0);
    while (tokens.size() == 0) {
      if (position >= length) {
        return false;
      }
      depth = 0;
      excessDepth = 0;
      awaitsIn[0] = false;
      stopped = false;
      hasSoftKeyword = false;
      measureIndent();
      scan(OUTSIDE_FIELD);
      if (tokens.size() > 0) {
        tokens.add(NEWLINE, position, position, "");
      }
      if (!stopped) {
        position += lineBreakAt(position);
      }
    }
    return true;
  }

  /** Whether the line ended with a bracket still open. */
  boolean leftOpen() {
    return depth > 0;
  }

  /** Goes back to the start of a physical line, forgetting the comments after it. */
  void rewind(int offset) {
    position = offset;
    while (!comments.isEmpty() && comments.get(comments.size() - 1).start() >= offset) {
      comments.remove(comments.size() - 1);
    }
  }

  void uses(Feature feature, int start, int end) {
    if (!features.containsKey(feature)) {
      features.put(feature, new Range(start, end));
    }
  }

  /** The length of the line break at an offset: 0 if there is none. */
  int lineBreakAt(int offset) {
    char c = chars[offset];
    return c == '\n' ? 1 : c != '\r' ? 0 : chars[offset + 1] == '\n' ? 2 : 1;
  }

  int endOfLine(int offset) {
    int end = offset;
    while (end < length && chars[end] != '\n' && chars[end] != '\r') {
      end++;
    }
    return end;
  }

  /** The start of the physical line if only blanks come before the offset on it; otherwise -1. */
  int startOfIndent(int offset) {
    int start = offset;
    while (start > 0 && (chars[start - 1] == ' ' || chars[start - 1] == '\t')) {
      start--;
    }
    return start == 0 || lineBreakAt(start - 1) > 0 ? start : -1;
  }

  /** The indentation of the physical line that starts at an offset. */
  int indentAt(int lineStart) {
    int column = 0;
    for (int i = lineStart; chars[i] == ' ' || chars[i] == '\t'; i++) {
      column = chars[i] == ' ' ? column + 1 : nextTabStop(column);
    }
    return column;
  }

  private static int nextTabStop(int column) {
    return (column / TAB_WIDTH + 1) * TAB_WIDTH;
  }

  private void measureIndent() {
    int wide = 0;
    int narrow = 0;
    int at = position;
    for (; ; at++) {
      char c = chars[at];
      if (c == ' ' || c == '\t') {
        wide = c == ' ' ? wide + 1 : nextTabStop(wide);
        narrow++;
      } else if (c == '\f') {
        wide = 0;
        narrow = 0;
      } else if (c == '\\' && wide == 0 && continuesLine(at)) {
        at += lineBreakAt(at + 1);
      } else {
        break;
      }
    }
    position = at;
    indent = wide;
    narrowIndent = narrow;
  }

  private boolean continuesLine(int backslash) {
    int lineBreak = lineBreakAt(backslash + 1);
    return lineBreak > 0 && backslash + 1 + lineBreak < length;
  }

  /** Reads a field's expression, up to its colon or closing brace; false if there is neither. */
  boolean scanField() {
    scan(depth);
    return !stopped && position < length;
  }

  private void scan(int fieldDepth) {
    while (position < length && !stopped) {
      char c = chars[position];
      if (c == ' ') {
        position++;
      } else if (isAsciiLetter(c) || c >= 0x80) {
        word();
      } else if (c == '\n' || c == '\r') {
        if (depth == 0 && !joinsLines) {
          return;
        }
        position++;
      } else if (depth == fieldDepth && (c == '}' || c == ':')) {
        return;
      } else {
        symbol(c, fieldDepth);
      }
    }
  }

  private void symbol(char c, int fieldDepth) {
    switch (c) {
      // A null is reported once for the whole file.
      case '\t', '\f', '\0' -> position++;
      case '(' -> open(LPAREN);
      case '[' -> open(LBRACKET);
      case '{' -> open(LBRACE);
      case ')' -> close(RPAREN, Math.max(fieldDepth, 0));
      case ']' -> close(RBRACKET, Math.max(fieldDepth, 0));
      case '}' -> close(RBRACE, Math.max(fieldDepth, 0));
      case '\'', '"' -> strings.scan(position);
      case '#' -> {
        int start = position;
        position = endOfLine(start);
        comments.add(new Range(start, position));
      }
      case '\\' -> {
        if (continuesLine(position)) {
          position += 1 + lineBreakAt(position + 1);
        } else {
          error(
              position + 1,
              "a backslash outside a string must end its line, and another line must follow");
        }
      }
      default -> {
        if (isDigit(c) || (c == '.' && isDigit(chars[position + 1]))) {
          NumberLexer.scan(this);
        } else {
          OperatorLexer.scan(this, c);
        }
      }
    }
  }

  /** Adds a token that starts at the current position, and moves past it. */
  void emit(int type, int width) {
    tokens.add(type, position, position + width, "");
    position += width;
  }

  void error(int end, String message) {
    tokens.add(ERROR, position, end, message);
    position = end;
  }

  void open(int type) {
    if (depth == Limits.BRACKETS) {
      // Fields are read by recursion, so they cannot merely be counted.
      stopped = type == FIELD_OPEN;
      excessDepth++;
      error(stopped ? endOfLine(position) : position + 1, TOO_DEEP);
      return;
    }
    closers[depth++] = TokenTypes.closerOf(type);
    awaitsIn[depth] = false;
    emit(type, 1);
  }

  void closeField(int width) {
    depth--;
    emit(FIELD_CLOSE, width);
  }

  private void close(int type, int floor) {
    if (excessDepth > 0) {
      excessDepth--;
      position++;
    } else if (depth == floor) {
      error(position + 1, "'" + chars[position] + "' has no opening bracket to match");
    } else if (closers[depth - 1] == type) {
      depth--;
      emit(type, 1);
    } else {
      closeMismatched(type, floor);
    }
  }

  /** Closes up to an outer bracket of this kind or, if there is none, the innermost bracket. */
  private void closeMismatched(int type, int floor) {
    String pair =
        closers[depth - 1] == RPAREN ? "()" : closers[depth - 1] == RBRACKET ? "[]" : "{}";
    error(
        position + 1,
        "'"
            + chars[position]
            + "' does not match the open '"
            + pair.charAt(0)
            + "'; expected '"
            + pair.charAt(1)
            + "'");
    int match = depth - 1;
    while (match >= floor && closers[match] != type) {
      match--;
    }
    int remaining = match < floor ? depth - 1 : match;
    while (depth > remaining) {
      emit(closers[--depth], 0);
    }
  }

  private void word() {
    int start = position;
    int end = start;
    long key = 0;
    char[] text = chars;
    char c = text[end];
    while (isAsciiLetter(c) || isDigit(c)) {
      key = key * NameTable.KEY_BASE + c;
      c = text[++end];
    }
    if (c >= 0x80) {
      UnicodeNames.scan(this);
    } else if ((c == '"' || c == '\'') && StringLexer.isPrefix(chars, start, end)) {
      strings.scan(end);
    } else {
      NameTable.Entry entry = NameTable.lookUp(chars, start, end, key);
      position = end;
      if (entry.type == NAME) {
        tokens.add(NAME, start, end, entry.name);
      } else {
        keyword(entry.type, start, entry.name);
      }
    }
  }

  private void keyword(int type, int start, String text) {
    int previous = tokens.lastType();
    if ((type == NOT && previous == IS) || (type == IN && previous == NOT)) {
      int last = tokens.size() - 1;
      tokens.truncate(last);
      tokens.add(type == NOT ? IS_NOT : NOT_IN, tokens.start(last), position, "");
    } else if (type == IN && awaitsIn[depth]) {
      awaitsIn[depth] = false;
      tokens.add(FOR_IN, start, position, text);
    } else if (depth > 0 && beginsStatement(type, start)) {
      // A bracket was left open; there is no need to read the rest of the file to learn that.
      rewind(startOfIndent(start));
      stopped = true;
    } else {
      awaitsIn[depth] |= type == FOR;
      hasSoftKeyword |= type == ASYNC || type == AWAIT || type == TYPE || type == LAZY;
      tokens.add(type, start, position, text);
    }
  }

  private boolean beginsStatement(int type, int start) {
    return TokenTypes.isStatementKeyword(type)
        && chars[position] != '='
        && chars[position] != ','
        && startOfIndent(start) >= 0;
  }

  /** Counts the underscore as a letter, as names do. */
  static boolean isAsciiLetter(char c) {
    return (c >= 'a' && c <= 'z') || c == '_' || (c >= 'A' && c <= 'Z');
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
