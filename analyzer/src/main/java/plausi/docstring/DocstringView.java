package plausi.docstring;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.docstring.Section.Kind;

/**
 * What a docstring says, whatever its style. Texts are dedented and keep their markup; an absent
 * part is empty.
 *
 * @param summary the first paragraph
 * @param body the remaining prose outside sections
 * @param others the remaining sections, such as Notes
 */
public record DocstringView(
    String summary,
    String body,
    List<Item> parameters,
    List<Item> attributes,
    List<Item> returns,
    List<Item> yields,
    List<Item> raises,
    String examples,
    List<Part> others) {

  /** One entry. A name has no stars; an exception has a type and no name. */
  public record Item(String name, String type, String description) {}

  /** A section that is shown as it was written. */
  public record Part(String title, String text) {}

  /** The entry of a parameter. */
  public @Nullable Item parameter(String name) {
    return parameters.stream().filter(item -> item.name.equals(name)).findFirst().orElse(null);
  }

  static DocstringView of(Docstring docstring) {
    Lines lines = docstring.lines();
    List<String> prose = new ArrayList<>();
    List<Item> parameters = new ArrayList<>();
    List<Item> attributes = new ArrayList<>();
    List<String> examples = new ArrayList<>();
    List<Part> others = new ArrayList<>();
    int first = lines.nextFilled(0);
    int next = first;
    while (!lines.blank(next) && !lines.verbatim(next) && docstring.sectionAt(next) == null) {
      next++;
    }
    String summary = next > first ? lines.paragraphs(lines.start(first), next - 1) : "";
    for (Section section : docstring.sections()) {
      addText(lines, next, section.firstLine() - 1, prose);
      next = section.lastLine() + 1;
      if (section.kind().listsParameters() || section.kind() == Kind.ATTRIBUTES) {
        int line = section.bodyLine();
        for (DocEntry entry : section.entries()) {
          addText(lines, line, entry.firstLine() - 1, prose);
          line = entry.names().isEmpty() ? entry.firstLine() : entry.lastLine() + 1;
          for (DocEntry.Name name : entry.names()) {
            (section.kind() == Kind.ATTRIBUTES ? attributes : parameters)
                .add(item(name.text(), docstring.typeOf(entry), docstring.description(entry)));
          }
        }
        addText(lines, line, section.lastLine(), prose);
      } else if (section.kind() == Kind.EXAMPLES) {
        addText(lines, section.bodyLine(), section.lastLine(), examples);
      } else if (section.kind() == Kind.OTHER || section.kind() == Kind.OPTIONS) {
        List<String> text = new ArrayList<>();
        addText(lines, section.bodyLine(), section.lastLine(), text);
        others.add(new Part(section.title(), String.join("", text)));
      }
    }
    addText(lines, next, lines.count - 1, prose);
    return new DocstringView(
        summary,
        String.join("\n\n", prose),
        parameters,
        attributes,
        values(docstring, Kind.RETURNS, Kind.RETURN_TYPE),
        values(docstring, Kind.YIELDS, Kind.YIELD_TYPE),
        values(docstring, Kind.RAISES, null),
        String.join("\n\n", examples),
        others);
  }

  private static List<Item> values(Docstring docstring, Kind kind, @Nullable Kind typeKind) {
    Section typeField = typeKind == null ? null : docstring.section(typeKind);
    String fieldType = typeField == null ? null : docstring.description(typeField.entries().get(0));
    List<Item> items = new ArrayList<>();
    for (Section section : docstring.sections()) {
      if (section.kind() != kind) {
        continue;
      }
      for (DocEntry entry : ValueParser.parse(docstring.lines(), section)) {
        String name = String.join(", ", entry.names().stream().map(DocEntry.Name::text).toList());
        String description = docstring.description(entry);
        int last = items.size() - 1;
        if (name.isEmpty() && entry.type() == null && last >= 0 && items.get(last).type.isEmpty()) {
          items.set(
              last,
              item(items.get(last).name, "", items.get(last).description + "\n" + description));
        } else {
          items.add(item(name, entry.type() == null ? fieldType : entry.type(), description));
        }
      }
    }
    return items.isEmpty() && fieldType != null ? List.of(item("", fieldType, "")) : items;
  }

  private static Item item(String name, @Nullable String type, String description) {
    return new Item(name, type == null ? "" : type, description);
  }

  private static void addText(Lines lines, int from, int to, List<String> texts) {
    int first = lines.nextFilled(from);
    if (first <= to) {
      texts.add(lines.paragraphs(lines.start(first), to));
    }
  }
}
