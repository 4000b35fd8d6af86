package plausi.ide.hover;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import plausi.docstring.DocstringView;

/** Text to show beside the code, as Markdown or plain. Nothing in it can become HTML or a link. */
public final class Note {
  private final List<String> markdown = new ArrayList<>();
  private final List<String> plain = new ArrayList<>();

  public boolean isEmpty() {
    return plain.isEmpty();
  }

  public String markdown() {
    return String.join("\n\n", markdown);
  }

  public String plain() {
    return String.join("\n\n", plain);
  }

  Note followedBy(Note more) {
    return add(more.markdown(), more.plain());
  }

  Note code(String python) {
    return add(Markdown.fenced(python, "python"), python);
  }

  /** Our own words about the code; names in them stand in backticks. */
  Note remark(String text) {
    return text.isEmpty() ? this : add("*" + Markdown.inline(text) + "*", text.replace("`", ""));
  }

  /** Text from a docstring. */
  Note prose(String text) {
    return add(Markdown.blocks(text), text);
  }

  Note section(String title, String text) {
    return text.isBlank()
        ? this
        : add(
            heading(title) + "\n\n" + Markdown.blocks(text),
            title + ":\n" + text.indent(2).stripTrailing());
  }

  Note entries(String title, List<DocstringView.Item> items) {
    if (items.isEmpty()) {
      return this;
    }
    StringBuilder rich = new StringBuilder(heading(title)).append('\n');
    StringBuilder bare = new StringBuilder(title).append(':');
    for (DocstringView.Item item : items) {
      rich.append("\n- ").append(entry(item, Markdown::code, Markdown::inline));
      bare.append("\n  ").append(entry(item, Markdown::oneLine, Markdown::oneLine));
    }
    return add(rich.toString(), bare.toString());
  }

  private static String entry(
      DocstringView.Item item, UnaryOperator<String> code, UnaryOperator<String> words) {
    String head =
        item.name().isEmpty()
            ? code.apply(item.type())
            : code.apply(item.name())
                + (item.type().isEmpty() ? "" : " (" + words.apply(item.type()) + ")");
    return head
        + (head.isEmpty() || item.description().isBlank() ? "" : ": ")
        + words.apply(item.description());
  }

  private static String heading(String title) {
    return "**" + Markdown.inline(title) + "**";
  }

  private Note add(String rich, String bare) {
    if (!bare.isBlank()) {
      markdown.add(rich);
      plain.add(bare);
    }
    return this;
  }
}
