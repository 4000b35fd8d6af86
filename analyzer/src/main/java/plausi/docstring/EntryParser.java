package plausi.docstring;

import java.util.ArrayList;
import java.util.List;
import plausi.config.DocstringStyle;
import plausi.docstring.DocEntry.Name;

/** Cuts the body of a numpy or Google section into entries. */
final class EntryParser {
  private EntryParser() {}

  /** Entries that start with a name. Names on lines that are no proper entry go to the mentions. */
  static List<DocEntry> named(
      Lines lines, int bodyLine, int lastLine, DocstringStyle style, List<String> mentions) {
    List<DocEntry> entries = new ArrayList<>();
    for (int line = lines.nextFilled(bodyLine);
        line <= lastLine;
        line = lines.nextFilled(line + 1)) {
      DocEntry head = lines.verbatim(line) ? null : HeadParser.parse(lines, line, style);
      int previous = entries.size() - 1;
      // Text at the entries' own indentation, straight after one, is its description.
      boolean adjoins = previous >= 0 && entries.get(previous).lastLine() == line - 1;
      if (head == null) {
        mention(lines, HeadParser.afterBullet(lines, line), lines.end(line), mentions);
      } else if (adjoins
          && isBullet(lines, line)
          && !isBullet(lines, entries.get(previous).firstLine())) {
        head = head.doubted();
      }
      int end =
          Math.min(
              lastLine, blockEnd(lines, line, head == null ? line : head.lastLine(), bodyLine));
      for (int inner = line + 1; inner <= end; inner++) {
        // Keywords listed under **kwargs are parameters too, unlike the keys of a dictionary.
        boolean holdsParameters =
            head == null
                ? !opensTuple(lines, line)
                : !head.certain() || head.names().get(0).stars() == 2;
        if (!lines.blank(inner) && (holdsParameters || isMisaligned(lines, line, inner))) {
          DocEntry nested = lines.verbatim(inner) ? null : HeadParser.parse(lines, inner, style);
          if (nested != null) {
            nested.names().forEach(name -> mentions.add(name.text()));
          }
        }
      }
      if (head != null) {
        entries.add(head.through(end));
      } else if (adjoins && !Templates.startsLine(lines, line) && !opensTuple(lines, line)) {
        entries.set(previous, entries.get(previous).through(end));
      }
      line = end;
    }
    return entries;
  }

  /** The last line under an entry. One that sits left of the first does not swallow the rest. */
  private static int blockEnd(Lines lines, int line, int headEnd, int bodyLine) {
    int indent = Math.max(lines.indent(line), lines.indent(lines.nextFilled(bodyLine)));
    int last = headEnd;
    for (int next = lines.nextFilled(last + 1);
        next < lines.count && lines.indent(next) > indent;
        next = lines.nextFilled(next + 1)) {
      last = next;
    }
    return last;
  }

  /** Whether a line under an entry is indented too little to be part of its description. */
  private static boolean isMisaligned(Lines lines, int head, int line) {
    int indent = lines.indent(line);
    return indent == lines.indent(head) + 1 || indent < lines.indent(lines.nextFilled(head + 1));
  }

  /** Whether a line is like {@code (lu, piv) : tuple}, which describes a parameter by its parts. */
  static boolean opensTuple(Lines lines, int line) {
    return lines.first(line) == '('
        && lines.trimmed(line).contains(",")
        && lines.blockEnd(line) > line;
  }

  static boolean isBullet(Lines lines, int line) {
    return HeadParser.afterBullet(lines, line) > lines.content(line);
  }

  /** Notes the name, or the list of names, with which a span starts. */
  static void mention(Lines lines, int from, int end, List<String> mentions) {
    // Before numpy's colon, a forgotten comma does not end the list.
    int colon = lines.text.substring(from, end).indexOf(" : ");
    int at = from;
    while (at < end) {
      at += "([".indexOf(lines.text.charAt(at)) >= 0 ? 1 : 0;
      Name name = HeadParser.nameAt(lines, at, end);
      if (name == null) {
        return;
      }
      mentions.add(name.text());
      at =
          lines.text.startsWith(",", name.outerEnd())
              ? lines.skipSpaces(name.outerEnd() + 1, end)
              : name.outerEnd() < from + colon ? lines.skipSpaces(name.outerEnd(), end) : end;
    }
  }
}
