package plausi.docstring;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.DocstringStyle;

/** Reads the entries of Returns, Yields and Raises, where a type may stand in place of a name. */
final class ValueParser {
  private ValueParser() {}

  static List<DocEntry> parse(Lines lines, Section section) {
    if (section.style() == DocstringStyle.REST) {
      return section.entries();
    }
    if (section.bodyLine() == section.firstLine()) {
      int afterTitle = lines.text.indexOf(':', lines.content(section.firstLine())) + 1;
      return List.of(
          typed(
              lines,
              section.firstLine(),
              lines.skipSpaces(afterTitle, lines.end(section.firstLine())),
              section.lastLine()));
    }
    List<DocEntry> entries = new ArrayList<>();
    int first = lines.nextFilled(section.bodyLine());
    for (int line = first; line <= section.lastLine(); line = lines.nextFilled(line + 1)) {
      int last = Math.min(section.lastLine(), lines.blockEnd(line));
      if (line > first && lines.startsWith(line, ".. ")) {
        // A directive is a remark on the entries.
        line = last;
        continue;
      }
      DocEntry entry =
          section.style() == DocstringStyle.NUMPY
              ? numpy(lines, line, last)
              : google(lines, line, last);
      if (section.style() == DocstringStyle.GOOGLE
          && !entry.certain()
          && section.kind() != Section.Kind.RAISES) {
        return List.of(typed(lines, first, lines.content(first), section.lastLine()));
      }
      entries.add(entry);
      line = last;
    }
    return entries;
  }

  /** The items of an entry whose description is only a list of names, as for a tuple's parts. */
  static List<DocEntry> parts(Lines lines, DocEntry entry) {
    List<DocEntry> parts = new ArrayList<>();
    if (entry.textStart() < lines.end(entry.firstLine())) {
      return parts;
    }
    for (int line = lines.nextFilled(entry.firstLine() + 1);
        line <= entry.lastLine();
        line = lines.nextFilled(line + 1)) {
      DocEntry part = HeadParser.parse(lines, line, DocstringStyle.GOOGLE);
      if (part == null || !part.certain()) {
        return List.of();
      }
      line = Math.min(entry.lastLine(), lines.blockEnd(line));
      parts.add(part.through(line));
    }
    return parts;
  }

  private static DocEntry numpy(Lines lines, int line, int last) {
    DocEntry head = HeadParser.parse(lines, line, DocstringStyle.NUMPY);
    if (head != null && (head.type() != null || lines.last(line) == ':')) {
      boolean alternatives =
          lines
              .text
              .substring(head.headStart(), head.names().get(head.names().size() - 1).start())
              .contains(" or ");
      return head.type() != null && !alternatives && !EntryParser.isBullet(lines, line)
          ? head.through(last)
          : head.through(last).doubted();
    }
    String type = lines.trimmed(line);
    boolean sentence = type.endsWith(".") || type.endsWith(":") || lines.verbatim(line);
    boolean severalNames = head != null && head.names().size() > 1 && type.contains(",");
    if (last == line && (sentence || type.indexOf(' ') >= 0)) {
      return new DocEntry(
          List.of(), null, line, last, lines.content(line), lines.content(line), false);
    }
    return new DocEntry(
        List.of(),
        type,
        line,
        last,
        lines.content(line),
        lines.end(line),
        !sentence && !severalNames && (last > line || head != null));
  }

  private static DocEntry google(Lines lines, int line, int last) {
    DocEntry head = HeadParser.parse(lines, line, DocstringStyle.GOOGLE);
    if (head != null
        && head.certain()
        && head.type() != null
        && lines.text.charAt(head.names().get(0).outerEnd()) == ' ') {
      return head.through(last);
    }
    return typed(lines, line, lines.content(line), last);
  }

  /** Reads {@code type: description}, or a description alone. */
  private static DocEntry typed(Lines lines, int line, int from, int last) {
    int end = lines.end(line);
    int depth = 0;
    for (int at = from; at < end; at++) {
      char c = lines.text.charAt(at);
      depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
      if (c == ':' && depth == 0 && (at + 1 == end || lines.text.charAt(at + 1) == ' ')) {
        String type = lines.text.substring(from, at).strip();
        if (!isType(type)) {
          break;
        }
        return new DocEntry(List.of(), type, line, last, from, lines.skipSpaces(at + 1, end), true);
      }
    }
    return new DocEntry(List.of(), null, line, last, from, from, false);
  }

  /** Whether no two plain words follow one another, as they would in a sentence. */
  static boolean isType(String text) {
    String joined =
        text.replace(" or ", "|").replace(" of ", "|").replace(", ", ",").replace(" | ", "|");
    return !joined.isEmpty() && joined.indexOf(' ') < 0;
  }

  /** The number of items in {@code tuple[int, str]} or {@code (int, str)}; 0 if it is not told. */
  static int tupleLength(@Nullable String type) {
    if (type == null || type.contains("...")) {
      return 0;
    }
    String text = type.replace("`", "").strip();
    int open = 0;
    while (open < text.length() && text.charAt(open) != '[' && text.charAt(open) != '(') {
      open++;
    }
    String name = text.substring(0, open).strip();
    boolean tuple =
        name.equalsIgnoreCase("tuple")
            || name.equals("typing.Tuple")
            || (name.isEmpty() && text.startsWith("("));
    int depth = 0;
    int commas = 0;
    for (int at = open; tuple && at < text.length(); at++) {
      char c = text.charAt(at);
      depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
      commas += c == ',' && depth == 1 ? 1 : 0;
      if (depth == 0) {
        return at == text.length() - 1
                && commas > 0
                && text.charAt(at - 1) != ','
                && !text.contains("*")
            ? commas + 1
            : 0;
      }
    }
    return 0;
  }
}
