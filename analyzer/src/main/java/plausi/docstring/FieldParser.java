package plausi.docstring;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.config.DocstringStyle;
import plausi.docstring.DocEntry.Name;
import plausi.docstring.Section.Kind;

/** Reads one reST field, such as {@code :param int count: How many.} */
final class FieldParser {
  /** Types that are seldom a parameter's name, so that {@code :param size int:} is plain. */
  private static final Set<String> TRAILING_TYPES = Set.of("bool", "int", "float", "str");

  private FieldParser() {}

  /** The field at a line that starts with a colon; null if it is none that Sphinx knows. */
  static @Nullable Section parse(Lines lines, int line, List<String> mentions) {
    String text = lines.text;
    int start = lines.content(line);
    int end = lines.end(line);
    int wordEnd = wordEnd(lines, line);
    String word = text.substring(start + 1, wordEnd);
    Kind kind = kindOf(word);
    if (kind == null || (isRole(text, start, end) && kind == Kind.PARAMETER_TYPE)) {
      return null;
    }
    int last = lastLine(lines, line);
    int from = lines.skipSpaces(wordEnd, end);
    int colon = closingColon(text, from, end);
    boolean parameter = kind.listsParameters();
    List<Name> names = List.of();
    String type = colon > from ? text.substring(from, colon).strip() : null;
    int textStart = colon < 0 ? from : lines.skipSpaces(colon + 1, end);
    if (parameter || kind == Kind.PARAMETER_TYPE || kind == Kind.ATTRIBUTES) {
      names = colon > from ? names(lines, from, colon) : List.of();
      type = names.isEmpty() ? null : inlineType(text, from, colon, names);
      if (parameter && names.isEmpty()) {
        EntryParser.mention(lines, colon == from ? textStart : from, end, mentions);
      }
    }
    DocEntry entry = new DocEntry(names, type, line, last, start, textStart, true);
    return new Section(kind, DocstringStyle.REST, word, line, line, last, List.of(entry));
  }

  /** Whether a role and its opening backquote, such as {@code :py:class:`}, start at an offset. */
  static boolean isRole(String text, int start, int end) {
    int at = start + 1;
    while (at < end
        && (Character.isLetterOrDigit(text.charAt(at)) || ":-_+.".indexOf(text.charAt(at)) >= 0)) {
      at++;
    }
    return at > start + 2 && at < end && text.charAt(at) == '`' && text.charAt(at - 1) == ':';
  }

  private static int wordEnd(Lines lines, int line) {
    int at = lines.content(line) + 1;
    while (at < lines.end(line) && Character.isLetter(lines.text.charAt(at))) {
      at++;
    }
    return at;
  }

  /** A field runs on through deeper lines, and through text that follows without a blank line. */
  private static int lastLine(Lines lines, int line) {
    int last = line;
    for (int next = lines.nextFilled(line + 1);
        next < lines.count;
        next = lines.nextFilled(next + 1)) {
      boolean deeper = lines.indent(next) > lines.indent(line);
      boolean colon =
          lines.first(next) == ':'
              && !lines.verbatim(next)
              && !isRole(lines.text, lines.content(next), lines.end(next));
      if (colon
          && (!deeper
              || kindOf(lines.text.substring(lines.content(next) + 1, wordEnd(lines, next)))
                  != null)) {
        break;
      }
      if (!deeper
          && (next > last + 1
              || lines.verbatim(next)
              || lines.last(next) == ':'
              || Templates.startsLine(lines, next))) {
        break;
      }
      last = next;
    }
    return last;
  }

  /** The colon that ends the field's name, passing over those in roles and brackets; or -1. */
  private static int closingColon(String text, int from, int end) {
    int depth = 0;
    int first = -1;
    for (int at = from; at < end; at++) {
      char c = text.charAt(at);
      if (c == ':' && " ([|,".indexOf(text.charAt(at - 1)) >= 0 && isRole(text, at, end)) {
        at = text.indexOf('`', at) - 1;
      } else if (c == '`') {
        int close = text.indexOf('`', at + 1);
        at = close < 0 || close >= end ? at : close;
      } else if (c == ':') {
        if (depth <= 0) {
          return at;
        }
        first = first < 0 ? at : first;
      } else {
        depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      }
    }
    return first;
  }

  /** A list of names, or a name before a type in parentheses, or else the last word. */
  private static List<Name> names(Lines lines, int from, int colon) {
    String text = lines.text;
    int end = colon;
    while (text.charAt(end - 1) <= ' ') {
      end--;
    }
    List<Name> names = new ArrayList<>(1);
    for (Name name = HeadParser.nameAt(lines, from, end); name != null; ) {
      names.add(name);
      int next = lines.skipSpaces(name.outerEnd(), end);
      if (next == end || (text.charAt(next) == '(' && text.charAt(end - 1) == ')')) {
        return names;
      }
      name =
          text.charAt(next) == ','
              ? HeadParser.nameAt(lines, lines.skipSpaces(next + 1, end), end)
              : null;
    }
    int word = end;
    while (word > from && text.charAt(word - 1) > ' ') {
      word--;
    }
    Name last = HeadParser.nameAt(lines, word, end);
    if (last == null || last.outerEnd() != end) {
      // A type may be followed by several names.
      return last != null && word > from && text.charAt(last.outerEnd()) == ','
          ? names(lines, word, colon)
          : List.of();
    }
    boolean typeComesLast =
        names.size() == 1
            && lines.skipSpaces(names.get(0).outerEnd(), end) == word
            && TRAILING_TYPES.contains(last.text())
            && !WrittenTypes.isBuiltin(names.get(0).text())
            && Character.isLowerCase(names.get(0).text().charAt(0));
    return typeComesLast ? names : List.of(last);
  }

  private static @Nullable String inlineType(String text, int from, int colon, List<Name> names) {
    String before = text.substring(from, names.get(0).outerStart()).strip();
    String after = text.substring(names.get(names.size() - 1).outerEnd(), colon).strip();
    if (after.length() > 2) {
      return after.startsWith("(") ? after.substring(1, after.length() - 1) : after;
    }
    return before.isEmpty() ? null : before;
  }

  private static @Nullable Kind kindOf(String word) {
    return switch (word) {
      case "param", "parameter", "arg", "argument" -> Kind.PARAMETERS;
      case "kw", "key", "keyword", "kwarg", "kwparam" -> Kind.KEYWORDS;
      case "type", "paramtype", "kwtype" -> Kind.PARAMETER_TYPE;
      case "var", "ivar", "cvar" -> Kind.ATTRIBUTES;
      case "return", "returns" -> Kind.RETURNS;
      case "rtype" -> Kind.RETURN_TYPE;
      case "yield", "yields" -> Kind.YIELDS;
      case "ytype" -> Kind.YIELD_TYPE;
      case "raise", "raises", "except", "exception" -> Kind.RAISES;
      default -> null;
    };
  }
}
