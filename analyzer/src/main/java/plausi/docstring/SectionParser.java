package plausi.docstring;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.config.DocstringStyle;
import plausi.docstring.Section.Kind;

/** Finds the sections of a docstring. All three styles are read at once, since people mix them. */
final class SectionParser {
  private static final int LONGEST_TITLE = 40;
  private static final Set<String> OPTION_WORDS =
      Set.of(
          "parameters",
          "params",
          "arguments",
          "args",
          "kwargs",
          "keywords",
          "options",
          "optional",
          "inputs",
          "input");

  /** A title. A flat Google section has its body at the title's own indentation. */
  private record Header(
      Kind kind, DocstringStyle style, String title, int line, int bodyLine, boolean flat) {}

  private final Lines lines;
  private final List<Section> sections = new ArrayList<>();
  private final List<String> mentions;
  private @Nullable Header open;

  private SectionParser(Lines lines, List<String> mentions) {
    this.lines = lines;
    this.mentions = mentions;
  }

  /** Adds to the mentions each name that a malformed parameter entry seems to be about. */
  static List<Section> parse(Lines lines, List<String> mentions) {
    SectionParser parser = new SectionParser(lines, mentions);
    int line = lines.nextFilled(0);
    while (line < lines.count) {
      line = lines.nextFilled(parser.read(line));
    }
    parser.close(lines.count);
    return parser.sections;
  }

  /** Reads what starts at a line, and returns the next line to look at. */
  private int read(int line) {
    if (open != null && open.style == DocstringStyle.GOOGLE && leaves(open, line)) {
      close(line);
    }
    if (lines.verbatim(line)) {
      return line + 1;
    }
    if (lines.first(line) == ':') {
      Section field = mayHoldField(line) ? FieldParser.parse(lines, line, mentions) : null;
      if (field == null) {
        return line + 1;
      }
      close(line);
      sections.add(field);
      return field.lastLine() + 1;
    }
    Header header = isUnderline(line + 1) ? numpyHeader(line) : googleHeader(line);
    if (header == null) {
      return line + 1;
    }
    close(line);
    open = header;
    return Math.max(header.bodyLine, line + 1);
  }

  private boolean leaves(Header header, int line) {
    if (lines.indent(line) > lines.indent(header.line)) {
      return false;
    }
    if (header.flat) {
      return lines.blank(line - 1) && line > lines.nextFilled(header.bodyLine) && !isEntry(line);
    }
    // A description that was wrapped without its indentation does not end the section.
    return lines.blank(line - 1) || lines.last(line) == ':' || lines.verbatim(line);
  }

  private boolean isEntry(int line) {
    DocEntry entry = HeadParser.parse(lines, line, DocstringStyle.GOOGLE);
    return (entry != null && entry.certain()) || EntryParser.isBullet(lines, line);
  }

  private boolean mayHoldField(int line) {
    return open == null
        || lines.indent(line) <= lines.indent(open.line)
        || (open.kind.listsParameters() && line == lines.nextFilled(open.bodyLine));
  }

  private boolean isUnderline(int line) {
    if (lines.blank(line)
        || EmbeddedYaml.opensDocument(lines, line)
        || "-=~^".indexOf(lines.first(line)) < 0) {
      return false;
    }
    for (int at = lines.content(line); at < lines.end(line); at++) {
      if (lines.text.charAt(at) != lines.first(line)) {
        return false;
      }
    }
    return lines.end(line) - lines.content(line) >= 2;
  }

  private @Nullable Header numpyHeader(int line) {
    String title = lines.trimmed(line);
    title = title.endsWith(":") ? title.substring(0, title.length() - 1).strip() : title;
    Kind kind = kindOf(title);
    boolean nested = open != null && lines.indent(line) > lines.indent(open.line);
    if (nested && (kind == null || kind == Kind.OPTIONS || isQuoted(line))) {
      return null;
    }
    return new Header(
        kind == null ? Kind.OTHER : kind, DocstringStyle.NUMPY, title, line, line + 2, false);
  }

  /** Whether an indented title belongs to an example, rather than being badly aligned. */
  private boolean isQuoted(int line) {
    return open != null
        && open.kind == Kind.EXAMPLES
        && lines.indent(line) > lines.indent(open.line) + 1;
  }

  private @Nullable Header googleHeader(int line) {
    int start = lines.content(line);
    int limit = Math.min(lines.end(line), start + LONGEST_TITLE);
    int colon = start;
    while (colon < limit
        && (Character.isLetter(lines.text.charAt(colon)) || lines.text.charAt(colon) == ' ')) {
      colon++;
    }
    if (colon == limit || lines.text.charAt(colon) != ':') {
      return null;
    }
    boolean alone = colon + 1 == lines.end(line);
    boolean capital = Character.isUpperCase(lines.first(line));
    if (!(alone || capital) || !mayHoldTitle(line, capital, alone)) {
      return null;
    }
    String title = lines.text.substring(start, colon).strip();
    Kind kind = kindOf(title);
    if (kind == null || (open == null && EmbeddedYaml.isKey(lines, line))) {
      return null;
    }
    if (!alone) {
      boolean result = kind == Kind.RETURNS || kind == Kind.YIELDS || kind == Kind.RAISES;
      return result && line > 0
          ? new Header(kind, DocstringStyle.GOOGLE, title, line, line, false)
          : null;
    }
    int next = lines.nextFilled(line + 1);
    boolean flat = next < lines.count && lines.indent(next) <= lines.indent(line);
    boolean inNumpy = open != null && open.style == DocstringStyle.NUMPY;
    if ((flat && !capital) || (inNumpy && (kind == Kind.OPTIONS || kind == Kind.OTHER))) {
      return null;
    }
    return new Header(kind, DocstringStyle.GOOGLE, title, line, line + 1, flat);
  }

  /** Inside a section, a word and a colon is usually an entry, whatever the word. */
  private boolean mayHoldTitle(int line, boolean capital, boolean alone) {
    if (open == null) {
      return true;
    }
    if (lines.indent(line) <= lines.indent(open.line)) {
      boolean prose =
          open.style == DocstringStyle.NUMPY
              && (open.kind == Kind.EXAMPLES || open.kind == Kind.OTHER);
      return capital && !prose && (alone || open.style == DocstringStyle.GOOGLE);
    }
    int first = lines.nextFilled(open.bodyLine);
    return capital
        && alone
        && open.style == DocstringStyle.GOOGLE
        && open.kind.listsParameters()
        && line > first
        && lines.indent(line) <= lines.indent(first);
  }

  private void close(int nextLine) {
    Header header = open;
    if (header == null) {
      return;
    }
    open = null;
    int last = lines.previousFilled(nextLine - 1);
    List<DocEntry> entries =
        switch (header.kind) {
          case PARAMETERS, KEYWORDS, OTHER_PARAMETERS, OPTIONS ->
              EntryParser.named(lines, header.bodyLine, last, header.style, mentions);
          case ATTRIBUTES ->
              EntryParser.named(lines, header.bodyLine, last, header.style, new ArrayList<>());
          default -> List.of();
        };
    sections.add(
        new Section(
            header.kind, header.style, header.title, header.line, header.bodyLine, last, entries));
  }

  static boolean isTitle(String text) {
    return kindOf(text.endsWith(":") ? text.substring(0, text.length() - 1) : text) != null;
  }

  private static @Nullable Kind kindOf(String title) {
    String lower = title.toLowerCase(Locale.ROOT);
    return switch (lower) {
      case "parameters", "parameter", "params", "args", "arguments", "argument" -> Kind.PARAMETERS;
      case "keyword args", "keyword arguments", "keyword parameters", "kwargs" -> Kind.KEYWORDS;
      case "other parameters", "other params", "other args", "other arguments" ->
          Kind.OTHER_PARAMETERS;
      case "attributes" -> Kind.ATTRIBUTES;
      case "returns", "return" -> Kind.RETURNS;
      case "yields", "yield" -> Kind.YIELDS;
      case "raises", "raise" -> Kind.RAISES;
      case "examples", "example", "usage" -> Kind.EXAMPLES;
      case "note",
          "notes",
          "see also",
          "references",
          "warning",
          "warnings",
          "warns",
          "methods",
          "receives",
          "todo" ->
          Kind.OTHER;
      default -> {
        int space = lower.lastIndexOf(' ');
        boolean brief = space == lower.indexOf(' ') || lower.contains("keyword");
        yield brief && OPTION_WORDS.contains(lower.substring(space + 1)) ? Kind.OPTIONS : null;
      }
    };
  }
}
