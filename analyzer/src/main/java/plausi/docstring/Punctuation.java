package plausi.docstring;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import plausi.config.DocstringStyle;
import plausi.docstring.Draft.Item;

/** The habits of an entry that a new one beside it should share. */
final class Punctuation {
  private static final Pattern SEPARATOR = Pattern.compile("( ?)(:|--?) *$");

  private Punctuation() {}

  /** What leads to a description on the name's own line, such as {@code " - "}; else null. */
  static @Nullable String separator(Lines lines, DocEntry entry, DocstringStyle style) {
    Matcher head = SEPARATOR.matcher(lines.text).region(entry.headStart(), entry.textStart());
    return head.find() && (style != DocstringStyle.NUMPY || !head.group(2).equals(":"))
        ? head.group(1) + head.group(2) + " "
        : null;
  }

  /** The item, with its name in the backquotes or emphasis that the neighbour's has. */
  static Item quoted(Lines lines, DocEntry neighbour, Item item) {
    if (neighbour.names().isEmpty() || item.name().isEmpty()) {
      return item;
    }
    DocEntry.Name name = neighbour.names().get(0);
    String mark = lines.text.substring(name.end(), name.outerEnd());
    return name.stars() > 0 || !item.name().equals(item.bareName())
        ? item
        : new Item(
            mark + item.name() + mark,
            item.type(),
            item.description(),
            item.optional(),
            item.defaultValue());
  }
}
