package plausi.docstring;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import plausi.config.DocstringStyle;
import plausi.docstring.DocEntry.Name;

/** Reads the line that opens a numpy or Google entry: its names, its type and its separator. */
final class HeadParser {
  private static final int MOST_TYPE_LINES = 8;
  private static final Pattern TITLE = Pattern.compile("[A-Z][a-z]{3,}");

  /** Words that open a remark more often than they name a parameter. */
  private static final Set<String> REMARKS =
      Set.of(
          "Note",
          "NOTE",
          "Notes",
          "NB",
          "TODO",
          "FIXME",
          "Default",
          "Defaults",
          "default",
          "Example",
          "Examples",
          "Warning",
          "WARNING",
          "Caution",
          "Important",
          "See",
          "Returns",
          "Return",
          "Yields",
          "Raises",
          "Exceptions",
          "Optional",
          "Required",
          "Deprecated",
          "where",
          "Where");

  private final Lines lines;
  private final String text;
  private int line;
  private int end;
  private int at;
  private boolean certain = true;
  private boolean elided;

  private HeadParser(Lines lines, int line, int from, int end) {
    this.lines = lines;
    this.text = lines.text;
    this.line = line;
    this.at = from;
    this.end = end;
  }

  /** The entry that a line opens, without its further lines; null if the line is prose. */
  static @Nullable DocEntry parse(Lines lines, int line, DocstringStyle style) {
    return new HeadParser(lines, line, afterBullet(lines, line), lines.end(line)).entry(style);
  }

  /** The name at an offset, with whatever stars and quotes surround it. */
  static @Nullable Name nameAt(Lines lines, int from, int end) {
    return new HeadParser(lines, 0, from, end).name();
  }

  static int afterBullet(Lines lines, int line) {
    int start = lines.content(line);
    boolean bullet =
        "-*+".indexOf(lines.first(line)) >= 0
            && start + 1 < lines.end(line)
            && lines.text.charAt(start + 1) == ' ';
    return bullet ? lines.skipSpaces(start + 1, lines.end(line)) : start;
  }

  private @Nullable DocEntry entry(DocstringStyle style) {
    int firstLine = line;
    int headStart = at;
    List<Name> names = names();
    if (names.isEmpty() || names.get(0).text().equals("None")) {
      return null;
    }
    certain &= !elided && !REMARKS.contains(names.get(0).text());
    String type = null;
    if (peek() == '(') {
      type = parenthesised();
      if (type == null) {
        return null;
      }
    } else if (peek() == '=' || peek() == '[' || peek() == '.') {
      // A default may follow the name; an index or attribute speaks of a part of the parameter.
      certain &= peek() == '=' && text.charAt(at - 1) != ' ';
      while (at < end && peek() != ':') {
        at++;
      }
      if (at == end) {
        return null;
      }
    }
    boolean colon = peek() == ':';
    if (!separator()) {
      if (at < end) {
        return null;
      }
      certain &= (style == DocstringStyle.NUMPY || type != null) && standsAlone(names, firstLine);
    } else if (colon && style == DocstringStyle.NUMPY && type == null) {
      type = at < end ? text.substring(at, end) : null;
      at = end;
    }
    // A capitalised word and a colon, alone on a line, is more often a title of the author's own.
    certain &=
        !(colon && type == null && at == end && TITLE.matcher(names.get(0).text()).matches());
    return new DocEntry(names, type, firstLine, line, headStart, at, certain);
  }

  /** Whether names without a colon are an entry, and not a description that lacks its indent. */
  private boolean standsAlone(List<Name> names, int firstLine) {
    if (!lines.blank(line + 1) && lines.indent(line + 1) > lines.indent(firstLine)) {
      return true;
    }
    boolean afterHead =
        !lines.blank(firstLine - 1)
            && lines.indent(firstLine - 1) == lines.indent(firstLine)
            && lines.first(firstLine - 1) != '-';
    return names.size() == 1 && !afterHead && !Character.isUpperCase(names.get(0).text().charAt(0));
  }

  private List<Name> names() {
    List<Name> names = new ArrayList<>(1);
    while (at < end) {
      if (text.startsWith("...", at)) {
        at += 3;
        elided = true;
      } else {
        Name name = name();
        if (name == null) {
          return List.of();
        }
        names.add(name);
      }
      skip(0);
      boolean comma = peek() == ',' || peek() == '/';
      skip(comma ? 1 : 0);
      int word = text.startsWith("and ", at) ? 4 : text.startsWith("or ", at) ? 3 : 0;
      skip(word);
      if (!comma && word == 0) {
        break;
      }
    }
    if (names.size() > 1
        && (names.get(names.size() - 1).text().equals("optional")
            || WrittenTypes.isBuiltin(names.get(names.size() - 1).text()))) {
      certain = false;
    }
    return names;
  }

  private @Nullable Name name() {
    int outerStart = at;
    int stars = 0;
    for (; "\\*`'\"".indexOf(peek()) >= 0; at++) {
      stars += peek() == '*' ? 1 : 0;
      certain &= peek() != '\'' && peek() != '"';
    }
    int start = at;
    boolean plain = true;
    while (at < end) {
      int c = text.codePointAt(at);
      boolean part =
          c < 128 ? c == '_' || Character.isLetterOrDigit(c) : Character.isUnicodeIdentifierPart(c);
      if (!part && !(c == '\\' && text.startsWith("_", at + 1))) {
        break;
      }
      plain &= part && c < 128;
      at += Character.charCount(c);
    }
    if (at == start || Character.isDigit(text.charAt(start))) {
      return null;
    }
    int nameEnd = at;
    String name = text.substring(start, nameEnd);
    for (; at < end && start > outerStart && "*`'\"".indexOf(peek()) >= 0; at++) {
      stars -= peek() == '*' ? 1 : 0;
    }
    name = plain ? name : Normalizer.normalize(name.replace("\\", ""), Normalizer.Form.NFKC);
    return new Name(name, start, nameEnd, Math.max(0, stars), outerStart, at);
  }

  /** Reads a type in parentheses, which may run over several lines. */
  private @Nullable String parenthesised() {
    int open = at;
    int firstEnd = end;
    int firstLine = line;
    int depth = 0;
    boolean quoted = false;
    while (true) {
      for (; at < end; at++) {
        char c = text.charAt(at);
        quoted ^= c == '`' && text.charAt(at - 1) != '`';
        depth += quoted ? 0 : c == '(' ? 1 : c == ')' ? -1 : 0;
        if (depth == 0) {
          String type = text.substring(open + 1, at).strip();
          skip(1);
          return line == firstLine ? type : SourceText.oneLine(type);
        }
      }
      int close = line == firstLine ? text.indexOf("):", open) : -1;
      if (close >= 0 && close < firstEnd && text.lastIndexOf('(', close) == open) {
        at = close + 1;
        return text.substring(open + 1, close);
      }
      if (lines.blank(line + 1) || line - firstLine == MOST_TYPE_LINES) {
        return null;
      }
      line++;
      end = lines.end(line);
    }
  }

  private boolean separator() {
    if (peek() == ':') {
      // Not an address, a literal block's marker or a role.
      if (text.startsWith("//", at + 1) || text.startsWith(":", at + 1)) {
        return false;
      }
      certain &= text.charAt(at - 1) != ' ' || at + 1 == end || !FieldParser.isRole(text, at, end);
      skip(1);
      return true;
    }
    int dashes = text.startsWith("-- ", at) ? 2 : text.startsWith("- ", at) ? 1 : 0;
    if (dashes == 0 || at >= end || text.charAt(at - 1) != ' ') {
      return false;
    }
    skip(dashes);
    return true;
  }

  private void skip(int characters) {
    at = lines.skipSpaces(Math.min(end, at + characters), end);
  }

  private char peek() {
    return at < end ? text.charAt(at) : '\n';
  }
}
