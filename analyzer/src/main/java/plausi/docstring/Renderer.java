package plausi.docstring;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.DocstringStyle;
import plausi.docstring.Draft.Item;

/**
 * Lays out drafts as lines, without the docstring's own indentation.
 *
 * @param step one level of indentation
 * @param colon what follows an entry's name in numpy style, or leads to its description in Google's
 * @param field the word of a reST parameter field
 * @param inlineTypes reST types go inside the parameter field where they can
 */
record Renderer(
    DocstringStyle style, String step, String colon, String field, boolean inlineTypes) {
  Renderer(DocstringStyle style, String step, Wording wording) {
    this(
        style,
        step,
        (wording == Wording.GENDOCSTR || style != DocstringStyle.NUMPY) ? ": " : " : ",
        "param",
        false);
  }

  /** The colon for a style, which is another renderer's if that has the same. */
  static String colonOf(DocstringStyle style, Renderer other) {
    return style == other.style ? other.colon : style == DocstringStyle.NUMPY ? " : " : ": ";
  }

  List<String> docstring(Draft draft) {
    List<String> lines = new ArrayList<>(draft.summary().lines().toList());
    boolean first = true;
    for (List<String> section :
        List.of(
            parameters(draft.parameters()),
            results(draft.returns(), false),
            results(draft.yields(), true),
            raises(draft.raises()))) {
      if (!section.isEmpty()) {
        if (first || style != DocstringStyle.REST) {
          lines.add("");
        }
        lines.addAll(section);
        first = false;
      }
    }
    return lines;
  }

  List<String> parameters(List<Item> items) {
    return section(
        style == DocstringStyle.NUMPY ? "Parameters" : "Args",
        items.stream().flatMap(item -> entry(item).stream()).toList());
  }

  List<String> results(List<Item> items, boolean yielded) {
    if (items.isEmpty()) {
      return List.of();
    }
    String title = yielded ? "Yields" : "Returns";
    if (style == DocstringStyle.NUMPY) {
      return section(title, items.stream().flatMap(item -> entry(item).stream()).toList());
    }
    // These styles have room for one value, so a tuple's elements become a list inside it.
    Item only = items.get(0);
    String type = items.size() > 1 ? "tuple" : only.type();
    String word = yielded ? ":yield:" : ":return:";
    String head = style == DocstringStyle.REST ? word : type == null ? "" : code(type) + ":";
    List<String> lines =
        new ArrayList<>(items.size() > 1 ? List.of(head) : hanging(head, only.description()));
    for (Item item : items.size() > 1 ? items : List.<Item>of()) {
      List<String> part = new Renderer(DocstringStyle.GOOGLE, "  ", ": ", field, false).entry(item);
      lines.add(step + "- " + part.get(0));
      lines.addAll(indented(step, part.subList(1, part.size())));
    }
    if (style == DocstringStyle.REST && type != null) {
      lines.add((yielded ? ":ytype: " : ":rtype: ") + type);
    }
    return section(title, lines);
  }

  private List<String> raises(List<Item> items) {
    List<String> lines = new ArrayList<>();
    for (Item item : items) {
      lines.addAll(
          style == DocstringStyle.NUMPY
              ? entry(item)
              : hanging(
                  (style == DocstringStyle.REST ? ":raises " : "") + item.type() + ":",
                  item.description()));
    }
    return section("Raises", lines);
  }

  private List<String> section(String title, List<String> body) {
    if (body.isEmpty() || style == DocstringStyle.REST) {
      return body;
    }
    List<String> lines =
        new ArrayList<>(
            style == DocstringStyle.NUMPY
                ? List.of(title, "-".repeat(title.length()))
                : List.of(title + ":"));
    lines.addAll(style == DocstringStyle.NUMPY ? body : indented(step, body));
    return lines;
  }

  List<String> entry(Item item) {
    String type =
        item.type() == null
            ? null
            : (style == DocstringStyle.GOOGLE ? code(item.type()) : item.type())
                + (item.optional() ? ", optional" : "");
    String description = item.description() + defaultNote(item);
    List<String> lines = new ArrayList<>();
    switch (style) {
      case NUMPY -> {
        lines.add(
            type == null ? item.name() : item.name().isEmpty() ? type : item.name() + colon + type);
        lines.addAll(indented(step, description.lines().toList()));
      }
      case GOOGLE ->
          lines.addAll(
              hanging(
                  item.name() + (type == null ? "" : " (" + type + ")") + colon.stripTrailing(),
                  description));
      case REST -> {
        boolean inline =
            inlineTypes
                && item.type() != null
                && item.type()
                    .chars()
                    .allMatch(c -> Character.isLetterOrDigit(c) || "._[]".indexOf(c) >= 0);
        lines.addAll(
            hanging(
                ":"
                    + field
                    + " "
                    + (inline ? item.type() + " " : "")
                    + fieldName(item.bareName())
                    + ":",
                description));
        if (type != null && !inline) {
          lines.add(":type " + fieldName(item.bareName()) + ": " + type);
        }
      }
    }
    return lines;
  }

  /** Unescaped, a closing underscore would make the name a reference. */
  private static String fieldName(String name) {
    boolean reference = name.length() > 1 && name.endsWith("_") && !name.startsWith("_");
    return reference ? name.substring(0, name.length() - 1) + "\\_" : name;
  }

  private static String defaultNote(Item item) {
    @Nullable String value = item.defaultValue();
    if (value == null) {
      return "";
    }
    boolean plain =
        !value.endsWith("_")
            && !value.endsWith(".")
            && value.chars().noneMatch(c -> "*\\|:<>".indexOf(c) >= 0)
            && !value.contains("_'")
            && !value.contains("_\"");
    String gap =
        item.description().contains("\n\n")
            ? "\n\n"
            : item.description().contains("\n") ? "\n" : " ";
    boolean closed =
        Wording.isPlaceholder(item.description())
            || !Character.isLetterOrDigit(
                item.description().charAt(item.description().length() - 1));
    return (closed || !gap.equals(" ") ? "" : ".")
        + gap
        + "Defaults to "
        + (plain ? value : "``" + value + "``")
        + ".";
  }

  /** Keeps a colon or a lone parenthesis in a type from being read as the end of the type. */
  private static String code(String type) {
    boolean balanced =
        type.chars().filter(c -> c == '(').count() == type.chars().filter(c -> c == ')').count();
    return type.contains(":") || !balanced ? "``" + type + "``" : type;
  }

  private List<String> hanging(String head, String description) {
    List<String> parts = description.lines().toList();
    List<String> lines = new ArrayList<>(List.of((head + " " + parts.get(0)).strip()));
    lines.addAll(indented(head.isEmpty() ? "" : step, parts.subList(1, parts.size())));
    return lines;
  }

  static List<String> indented(String indent, List<String> lines) {
    return lines.stream().map(line -> line.isEmpty() ? line : indent + line).toList();
  }
}
