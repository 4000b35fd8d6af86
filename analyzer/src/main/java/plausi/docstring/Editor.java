package plausi.docstring;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.DocstringStyle;
import plausi.docstring.Draft.Item;
import plausi.docstring.Section.Kind;
import plausi.text.Range;
import plausi.text.TextEdit;

/**
 * Changes one docstring step by step. It is read again after each step, so steps cannot collide,
 * and the result is the one edit that spans what changed.
 */
final class Editor {
  private final Docstring original;
  private final String newline;
  private Docstring current;

  Editor(Docstring original) {
    this.original = original;
    this.current = original;
    this.newline = SourceText.newlineAt(original.literal().source(), original.range().start());
  }

  Docstring current() {
    return current;
  }

  /** Null when nothing changed, or when the literal cannot be changed without loss. */
  @Nullable TextEdit edit() {
    String before = textOf(original);
    String after = textOf(current);
    if (before.equals(after) || !original.literal().editable()) {
      return null;
    }
    int shorter = Math.min(before.length(), after.length());
    int head = 0;
    while (head < shorter && before.charAt(head) == after.charAt(head)) {
      head++;
    }
    // Whole lines read well in a preview, and never split a CRLF or a surrogate pair.
    while (head > 0 && !startsLine(before, head)) {
      head--;
    }
    int tail = 0;
    while (head + tail < shorter
        && before.charAt(before.length() - 1 - tail) == after.charAt(after.length() - 1 - tail)) {
      tail++;
    }
    while (tail > 0
        && !(startsLine(before, before.length() - tail)
            && startsLine(after, after.length() - tail))) {
      tail--;
    }
    Range whole = original.range();
    return new TextEdit(
        new Range(whole.start() + head, whole.end() - tail),
        after.substring(head, after.length() - tail));
  }

  private static boolean startsLine(String text, int at) {
    return at > 0
        && SourceText.isLineBreak(text.charAt(at - 1))
        && !text.startsWith("\r\n", at - 1);
  }

  private static String textOf(Docstring docstring) {
    return docstring
        .literal()
        .source()
        .substring(docstring.range().start(), docstring.range().end());
  }

  void replace(int start, int end, String text) {
    current = new Docstring(current.literal().splice(start, end, text, newline));
  }

  void rename(String from, String to) {
    for (DocEntry entry = entryFor(from);
        entry != null && !from.equals(to);
        entry = entryFor(from)) {
      DocEntry.Name name = entry.name(from);
      if (name != null) {
        replace(name.start(), name.end(), to);
      }
    }
  }

  /** Removes a name's entries and type field, and a section that this leaves empty. */
  void remove(String name) {
    for (DocEntry entry = entryFor(name); entry != null; entry = entryFor(name)) {
      List<DocEntry.Name> names = entry.names();
      int index = names.indexOf(entry.name(name));
      if (names.size() == 1) {
        remove(entry);
      } else if (index == 0) {
        replace(names.get(0).outerStart(), names.get(1).outerStart(), "");
      } else {
        replace(names.get(index - 1).outerEnd(), names.get(index).outerEnd(), "");
      }
    }
  }

  private @Nullable DocEntry entryFor(String name) {
    DocEntry entry = current.parameter(name);
    boolean attribute = current.entry(Kind.ATTRIBUTES, name) != null;
    return entry != null || attribute ? entry : current.entry(Kind.PARAMETER_TYPE, name);
  }

  void remove(DocEntry entry) {
    Section section = current.sectionAt(entry.firstLine());
    boolean opens =
        section != null && current.lines().nextFilled(section.bodyLine()) == entry.firstLine();
    if (section != null && opens && section.lastLine() == entry.lastLine()) {
      remove(section);
    } else {
      removeLines(entry.firstLine(), entry.lastLine(), opens);
    }
  }

  void remove(Section section) {
    removeLines(section.firstLine(), section.lastLine(), false);
  }

  private void removeLines(int first, int last, boolean opensSection) {
    Lines lines = current.lines();
    int next = lines.nextFilled(last + 1);
    int previous = lines.previousFilled(first - 1);
    if (next < lines.count && (next == last + 1 || previous < 0 || opensSection)) {
      replace(
          first == 0 ? lines.content(0) : lines.start(first),
          first == 0 ? lines.content(next) : lines.start(next),
          "");
    } else {
      replace(previous < 0 ? 0 : lines.stop(previous), lines.stop(last), "");
    }
  }

  /** Adds a parameter's entry beside that of its nearest documented neighbour in the signature. */
  void add(Item item, List<String> order, boolean keywordOnly, Renderer fallback) {
    int index = order.indexOf(item.bareName());
    DocEntry before = nearest(order, index, -1);
    DocEntry after = nearest(order, index, 1);
    Section keywords = current.section(Kind.KEYWORDS);
    boolean positional =
        !keywordOnly
            && current.section(Kind.PARAMETERS) == null
            && keywords != null
            && keywords.style() != DocstringStyle.REST;
    if (positional && before == null) {
      addSection(List.of(hasTypes() ? item : item.withType(null)), fallback);
    } else if (keywordOnly
        && keywords != null
        && !keywords.entries().isEmpty()
        && (before == null || kindOf(before) == Kind.PARAMETERS)
        && (after == null || kindOf(after) != Kind.PARAMETERS)) {
      addBeside(keywords.entries().get(0), item, false);
    } else if (before != null) {
      addBeside(before, item, true);
    } else if (after != null
        && (kindOf(after) == Kind.PARAMETERS || current.section(Kind.PARAMETERS) == null)) {
      addBeside(after, item, false);
    } else {
      DocEntry last = lastEntry();
      if (last != null) {
        addBeside(last, item, true);
      } else {
        addSection(List.of(item), fallback);
      }
    }
  }

  private @Nullable DocEntry nearest(List<String> order, int index, int direction) {
    for (int i = index + direction; i >= 0 && i < order.size(); i += direction) {
      DocEntry entry = current.parameter(order.get(i));
      if (entry != null && entry.certain()) {
        return entry;
      }
    }
    return null;
  }

  private @Nullable DocEntry lastEntry() {
    DocEntry last = null;
    for (Section section : current.sections()) {
      if (section.kind() == Kind.PARAMETERS || (last == null && section.kind().listsParameters())) {
        for (DocEntry entry : section.entries()) {
          last = entry.certain() && !entry.names().isEmpty() ? entry : last;
        }
      }
    }
    return last;
  }

  private Kind kindOf(DocEntry entry) {
    Section section = current.sectionAt(entry.firstLine());
    return section == null ? Kind.OTHER : section.kind();
  }

  /** Adds an entry that looks like its neighbour. */
  void addBeside(DocEntry neighbour, Item item, boolean after) {
    Lines lines = current.lines();
    Section section = current.sectionAt(neighbour.firstLine());
    if (section == null) {
      return;
    }
    boolean field =
        section.style() == DocstringStyle.REST && neighbour.firstLine() == section.firstLine();
    boolean parameter = section.kind().listsParameters();
    boolean typed =
        (!parameter || hasTypes())
            && !(field && current.entry(Kind.PARAMETER_TYPE, item.bareName()) != null);
    Item shown = typed ? item : item.withType(null);
    List<String> text =
        new ArrayList<>(
            field
                ? rendererLike(section, neighbour, true).entry(shown)
                : rendererLike(section, neighbour, false)
                    .entry(Punctuation.quoted(lines, neighbour, shown)));
    text.set(
        0,
        lines.text.substring(lines.content(neighbour.firstLine()), neighbour.headStart())
            + text.get(0));
    String indent = lines.indentation(neighbour.firstLine());
    int first = neighbour.firstLine();
    int last = neighbour.lastLine();
    // A reST parameter and its type field stay together, whichever comes first.
    DocEntry type =
        field && !neighbour.names().isEmpty()
            ? current.entry(Kind.PARAMETER_TYPE, neighbour.names().get(0).text())
            : null;
    if (type != null) {
      first = lines.nextFilled(type.lastLine() + 1) == first ? type.firstLine() : first;
      last = lines.nextFilled(last + 1) == type.firstLine() ? type.lastLine() : last;
    }
    boolean spaced = isSpaced(section);
    if (after) {
      insertAfter(last, indent, text, spaced);
    } else {
      insertBefore(first, indent, text, spaced);
    }
  }

  private boolean hasTypes() {
    return current.sections().stream()
        .anyMatch(
            section ->
                section.kind() == Kind.PARAMETER_TYPE
                    || (section.kind().listsParameters()
                        && section.entries().stream().anyMatch(entry -> entry.type() != null)));
  }

  private boolean isSpaced(Section section) {
    List<DocEntry> entries =
        section.style() == DocstringStyle.REST
            ? current.sections().stream()
                .filter(each -> each.kind().listsParameters())
                .flatMap(each -> each.entries().stream())
                .toList()
            : section.entries();
    return entries.size() > 1
        && entries.stream().skip(1).allMatch(entry -> current.lines().blank(entry.firstLine() - 1));
  }

  private Renderer rendererLike(Section section, DocEntry neighbour, boolean field) {
    Lines lines = current.lines();
    String indent = lines.indentation(neighbour.firstLine());
    String step = SourceText.step(indent);
    if (section.style() == DocstringStyle.NUMPY && neighbour.lastLine() > neighbour.firstLine()) {
      String deeper = lines.indentation(lines.nextFilled(neighbour.firstLine() + 1));
      step =
          deeper.startsWith(indent)
                  && deeper.length() > indent.length() + 1
                  && deeper.length() <= indent.length() + 4
              ? deeper.substring(indent.length())
              : step;
    }
    List<DocEntry.Name> names = neighbour.names();
    boolean tight =
        !names.isEmpty() && lines.text.startsWith(": ", names.get(names.size() - 1).outerEnd());
    DocstringStyle style =
        section.style() == DocstringStyle.REST && !field ? DocstringStyle.GOOGLE : section.style();
    String separator = field ? null : Punctuation.separator(lines, neighbour, style);
    if (separator != null) {
      // A description on the name's own line is laid out as Google's, whatever the title.
      return new Renderer(DocstringStyle.GOOGLE, step, separator, "param", false);
    }
    return new Renderer(
        style,
        step,
        (tight || style == DocstringStyle.GOOGLE) ? ": " : " : ",
        section.kind() == Kind.PARAMETERS ? section.title() : "param",
        neighbour.type() != null);
  }

  /** Adds the parameter section, or fills one that is empty or says None. */
  void addSection(List<Item> items, Renderer renderer) {
    Section empty = current.section(Kind.PARAMETERS);
    if (empty != null && isVacant(current, empty)) {
      Lines lines = current.lines();
      String indent = lines.indentation(empty.firstLine());
      String text =
          join(
              indent,
              new Renderer(
                      empty.style(),
                      renderer.step(),
                      Renderer.colonOf(empty.style(), renderer),
                      renderer.field(),
                      false)
                  .parameters(items));
      replace(
          lines.content(empty.firstLine()),
          lines.stop(empty.lastLine()),
          text + closing(empty.lastLine()));
      return;
    }
    insertSection(renderer.parameters(items), renderer.style(), List.of());
  }

  static boolean isVacant(Docstring docstring, Section section) {
    Lines lines = docstring.lines();
    int first = lines.nextFilled(section.bodyLine());
    return section.style() != DocstringStyle.REST
        && (first > section.lastLine()
            || (first == section.lastLine()
                && List.of("None", "None.").contains(lines.trimmed(first))));
  }

  /** Puts a section before the first that is not of an earlier kind, or else at the end. */
  void insertSection(List<String> text, DocstringStyle style, List<Kind> earlier) {
    Lines lines = current.lines();
    for (Section section : current.sections()) {
      if (section.style() == style && !earlier.contains(section.kind())) {
        int line = section.firstLine();
        String indent = lines.indentation(line);
        List<String> spaced = new ArrayList<>(text);
        if (line > 0 && !lines.blank(line - 1)) {
          spaced.add(0, "");
        }
        insertBefore(line, indent, spaced, style != DocstringStyle.REST);
        return;
      }
    }
    int last = lines.previousFilled(lines.count - 1);
    if (last >= 0) {
      insertAfter(last, lines.indentation(0), text, true);
    }
  }

  private void insertAfter(int line, String indent, List<String> text, boolean spaced) {
    int at = current.lines().stop(line);
    replace(at, at, (spaced ? "\n\n" : "\n") + indent + join(indent, text) + closing(line));
  }

  private void insertBefore(int line, String indent, List<String> text, boolean spaced) {
    Lines lines = current.lines();
    String gap = spaced ? "\n\n" : "\n";
    if (line > 0) {
      replace(
          lines.start(line),
          lines.start(line),
          String.join("\n", Renderer.indented(indent, text)) + gap);
      return;
    }
    if (lines.count == 1) {
      replace(lines.stop(0), lines.stop(0), closing(0));
    }
    replace(lines.content(0), lines.content(0), join(indent, text) + gap + indent);
  }

  /** A docstring that outgrows its single line gets its closing quotes on a line of their own. */
  private String closing(int line) {
    return line == 0 && current.lines().count == 1 ? "\n" + current.literal().indent() : "";
  }

  /** Joins lines, with every one but the first indented. */
  static String join(String indent, List<String> lines) {
    return String.join("\n", Renderer.indented(indent, lines)).substring(indent.length());
  }
}
