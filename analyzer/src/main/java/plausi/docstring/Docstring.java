package plausi.docstring;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.DocstringStyle;
import plausi.docstring.Section.Kind;
import plausi.syntax.Expr;
import plausi.syntax.Stmt;
import plausi.text.Range;

/** A parsed docstring that knows where in the source each of its parts was written. */
public final class Docstring {
  private final Literal literal;
  private final Lines lines;
  private final List<String> mentions = new ArrayList<>();
  private final List<Section> sections;

  Docstring(Literal literal) {
    this.literal = literal;
    this.lines = new Lines(literal.value(), literal.indent());
    this.sections = SectionParser.parse(lines, mentions);
  }

  /** The docstring of a module, class or function with this body, given the file's text. */
  public static @Nullable Docstring of(String source, List<Stmt> body) {
    Expr.Str string = literalOf(body);
    return string == null ? null : parse(source, string.range(), string.value());
  }

  /** The string that opens a body, without parsing it. */
  public static Expr.@Nullable Str literalOf(List<Stmt> body) {
    return !body.isEmpty()
            && body.get(0) instanceof Stmt.Expression first
            && first.value() instanceof Expr.Str string
            && !string.bytes()
        ? string
        : null;
  }

  /** Parses the string literal, prefix and quotes included, that fills a range of a text. */
  public static Docstring parse(String source, Range literal) {
    return parse(source, literal, null);
  }

  private static Docstring parse(String source, Range literal, @Nullable String value) {
    String indent = SourceText.indentAt(source, literal.start());
    int first = SourceText.skipBlanks(source, SourceText.lineStart(source, literal.start()));
    boolean ownLine = first == literal.start() || source.charAt(first) == '(';
    return new Docstring(
        new Literal(source, literal, ownLine ? indent : indent + SourceText.step(indent), value));
  }

  /** The literal's range, with its quotes. */
  public Range range() {
    return literal.range();
  }

  /** False when an edit would lose something, such as a comment between joined literals. */
  public boolean isEditable() {
    return literal.editable();
  }

  /** The style of the parameter entries, or else of any section; null for plain prose. */
  public @Nullable DocstringStyle style() {
    DocstringStyle style = null;
    for (Section section : sections) {
      if (section.kind().listsParameters() && !section.entries().isEmpty()) {
        return section.style();
      }
      // Prose in any style may say "Example:" or "Note:".
      boolean telling =
          section.style() != DocstringStyle.GOOGLE
              || !List.of(Kind.EXAMPLES, Kind.OTHER, Kind.OPTIONS).contains(section.kind());
      style = style == null && telling ? section.style() : style;
    }
    return style;
  }

  /** The docstring's parts as plain text. */
  public DocstringView view() {
    return DocstringView.of(this);
  }

  /** Each place where a parameter's name heads an entry or a type field. */
  public List<Range> rangesOf(String parameter) {
    return namesOf(parameter, Kind.PARAMETER_TYPE);
  }

  /** Each place where a name heads an entry, among the attributes as well as the parameters. */
  public List<Range> rangesOfField(String field) {
    return namesOf(field, Kind.ATTRIBUTES);
  }

  private List<Range> namesOf(String text, Kind also) {
    List<Range> ranges = new ArrayList<>();
    for (Section section : sections) {
      Kind kind = section.kind();
      if (kind.listsParameters()
          || kind == Kind.OPTIONS
          || kind == Kind.PARAMETER_TYPE
          || kind == also) {
        for (DocEntry entry : section.entries()) {
          DocEntry.Name name = entry.name(text);
          if (name != null) {
            ranges.add(literal.toSource(name.start(), name.end()));
          }
        }
      }
    }
    return ranges;
  }

  /** Whether any parameter has an entry. */
  public boolean documentsParameters() {
    for (Section section : sections) {
      if (section.kind().listsParameters()) {
        for (DocEntry entry : section.entries()) {
          if (entry.certain() && !entry.names().isEmpty()) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Whether a parameter has an entry, or a line that was probably meant as one. */
  boolean covers(String parameter) {
    for (Section section : sections) {
      if ((section.kind().listsParameters() || section.kind() == Kind.OPTIONS)
          && entryOf(section, parameter) != null) {
        return true;
      }
    }
    return mentions.contains(parameter);
  }

  @Nullable DocEntry entry(Kind kind, String name) {
    for (Section section : sections) {
      DocEntry entry = section.kind() == kind ? entryOf(section, name) : null;
      if (entry != null) {
        return entry;
      }
    }
    return null;
  }

  /** The first entry of a parameter. */
  @Nullable DocEntry parameter(String name) {
    for (Section section : sections) {
      DocEntry entry = section.kind().listsParameters() ? entryOf(section, name) : null;
      if (entry != null) {
        return entry;
      }
    }
    return null;
  }

  /** The type that an entry, or the type field that goes with it, gives. */
  @Nullable String typeOf(DocEntry entry) {
    DocEntry field =
        entry.type() != null || entry.names().isEmpty()
            ? null
            : entry(Kind.PARAMETER_TYPE, entry.names().get(0).text());
    return field == null ? entry.type() : description(field);
  }

  String description(DocEntry entry) {
    return lines.paragraphs(entry.textStart(), entry.lastLine());
  }

  @Nullable Section section(Kind kind) {
    for (Section section : sections) {
      if (section.kind() == kind) {
        return section;
      }
    }
    return null;
  }

  @Nullable Section sectionAt(int line) {
    for (Section section : sections) {
      if (section.firstLine() <= line && line <= section.lastLine()) {
        return section;
      }
    }
    return null;
  }

  private static @Nullable DocEntry entryOf(Section section, String name) {
    for (DocEntry entry : section.entries()) {
      if (entry.name(name) != null) {
        return entry;
      }
    }
    return null;
  }

  Literal literal() {
    return literal;
  }

  Lines lines() {
    return lines;
  }

  List<Section> sections() {
    return sections;
  }
}
