package plausi.docstring;

import plausi.config.DocstringStyle;

/** Recognises the placeholders of docstrings that are completed at run time. */
final class Templates {
  private Templates() {}

  /** Whether a placeholder stands where parameter entries could be filled in. */
  static boolean mayHoldEntries(Docstring docstring) {
    Lines lines = docstring.lines();
    for (int line = 0; line < lines.count; line++) {
      if (lines.blank(line) || lines.verbatim(line)) {
        continue;
      }
      if (isElision(docstring, line)) {
        return true;
      }
      int end = end(lines.text, lines.content(line), lines.end(line));
      if (end < 0 && !followsSentence(lines, line)) {
        continue;
      }
      Section section = docstring.sectionAt(line);
      if (section == null ? end == lines.end(line) : fillsEntries(lines, section, line, end)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a line is like {@code j1, ..., j6 : int}, which leaves the rest to the reader. */
  private static boolean isElision(Docstring docstring, int line) {
    Lines lines = docstring.lines();
    Section section = docstring.sectionAt(line);
    if (section == null
        || !section.kind().listsParameters()
        || section.style() == DocstringStyle.REST
        || lines.indent(line) > lines.indent(lines.nextFilled(section.bodyLine()))) {
      return false;
    }
    String text = lines.trimmed(line).replace(" ", "");
    int dots = text.indexOf(",...");
    return text.equals("...")
        || (dots > 0 && text.chars().limit(dots).noneMatch(c -> ":([{".indexOf(c) >= 0));
  }

  private static boolean fillsEntries(Lines lines, Section section, int line, int end) {
    if (!section.kind().listsParameters() && section.kind() != Section.Kind.OPTIONS) {
      return false;
    }
    return end < 0
        || end == lines.end(line)
        || lines.indent(line) <= lines.indent(lines.nextFilled(section.bodyLine()));
  }

  /** A placeholder joined to a full stop brings its own line breaks. */
  private static boolean followsSentence(Lines lines, int line) {
    char last = lines.last(line);
    if (last != '}' && last != 's') {
      return false;
    }
    String text = lines.trimmed(line);
    int start = text.lastIndexOf(last == '}' ? ".{" : ".%(") + 1;
    return start > 0 && end(text, start, text.length()) == text.length();
  }

  /** Whether the text has a placeholder anywhere, so that it may be formatted at run time. */
  static boolean appearIn(Lines lines) {
    for (int line = 0; line < lines.count; line++) {
      for (int at = lines.content(line); at < lines.end(line) && !lines.verbatim(line); at++) {
        char c = lines.text.charAt(at);
        if ((c == '%' || c == '{' || (c == '$' && at == lines.content(line)))
            && end(lines.text, at, lines.end(line)) >= 0) {
          return true;
        }
      }
    }
    return false;
  }

  static boolean startsLine(Lines lines, int line) {
    return end(lines.text, lines.content(line), lines.end(line)) >= 0;
  }

  /**
   * The end of the {@code %(name)s}, {@code %s}, {@code {name}}, {@code $name} or {@code <a_name>}
   * here; or -1.
   */
  private static int end(String text, int start, int limit) {
    char first = text.charAt(start);
    if (start + 1 >= limit) {
      return -1;
    }
    char second = text.charAt(start + 1);
    if (first == '%') {
      int close = second == '(' ? key(text, start + 2, limit, "_.:- ") : start;
      return text.startsWith(second == '(' ? ")s" : "%s", close) ? close + 2 : -1;
    }
    if (first == '$' && second != '{') {
      int end = key(text, start + 1, limit, "_");
      return Character.isJavaIdentifierStart(second) && end == limit ? end : -1;
    }
    if (first == '<') {
      int close = key(text, start + 1, limit, "_");
      boolean alone = close == limit - 1 && text.charAt(close) == '>';
      return alone && text.substring(start, close).contains("_") ? limit : -1;
    }
    if (first != '{' && first != '$') {
      return -1;
    }
    boolean doubled = first == '{' && second == '{';
    int close =
        key(text, start + (doubled || first == '$' ? 2 : 1), limit, doubled ? "_. " : "_.[]!");
    return text.startsWith(doubled ? "}}" : "}", close) ? close + (doubled ? 2 : 1) : -1;
  }

  private static int key(String text, int from, int limit, String punctuation) {
    int at = from;
    while (at < limit
        && (Character.isLetterOrDigit(text.charAt(at))
            || punctuation.indexOf(text.charAt(at)) >= 0)) {
      at++;
    }
    return at;
  }
}
