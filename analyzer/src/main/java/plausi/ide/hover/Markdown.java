package plausi.ide.hover;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes docstring text as Markdown. Code, lists and titles keep their look; the rest is escaped.
 */
final class Markdown {
  /** Code in one or two backticks, perhaps as a reST role. */
  private static final Pattern CODE =
      Pattern.compile("(?::(?:\\w++:){1,2})?(`{1,2})~?([^`]++)\\1(?!`)");

  private static final Pattern SPECIAL =
      Pattern.compile("[\\\\`*\\[<&~|$]|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])|^[#>=+-]");
  private static final Pattern BULLET = Pattern.compile("\\s*+(?:[-*+]|(\\d{1,3})[.)])\\s++");
  private static final Pattern UNDERLINE = Pattern.compile("\\s*+([-=~^])\\1{2,}+\\s*+");
  private static final Pattern FENCE = Pattern.compile("\\s*+```\\w*+\\s*+");

  private Markdown() {}

  static String oneLine(String text) {
    return text.strip().replaceAll("\\s+", " ");
  }

  static String code(String text) {
    String bare = oneLine(text.replaceAll(":\\w+:(?=`)|`", ""));
    return bare.isEmpty() ? "" : "`" + bare + "`";
  }

  static String fenced(String text, String language) {
    String fence = "```";
    while (text.contains(fence)) {
      fence += fence;
    }
    return fence + language + "\n" + text + "\n" + fence;
  }

  static String inline(String text) {
    String line = oneLine(text);
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Matcher span = CODE.matcher(line); span.find(); copied = span.end()) {
      String before = escape(line.substring(copied, span.start()));
      // Backticks that touch would pair up in another way.
      boolean touches = before.isEmpty() ? copied > 0 : before.endsWith("`");
      result.append(before).append(touches ? " " : "").append(code(span.group(2)));
    }
    return result.append(escape(line.substring(copied))).toString();
  }

  private static String escape(String text) {
    return SPECIAL.matcher(text).replaceAll("\\\\$0");
  }

  static String blocks(String text) {
    List<String> lines = text.lines().toList();
    List<String> blocks = new ArrayList<>();
    for (int at = 0; at < lines.size(); ) {
      at = lines.get(at).isBlank() ? at + 1 : addBlock(lines, at, blocks);
    }
    return String.join("\n\n", blocks);
  }

  /** Adds the block that starts at a line, and says where the next may start. */
  private static int addBlock(List<String> lines, int start, List<String> blocks) {
    String first = lines.get(start);
    Matcher bullet = BULLET.matcher(first);
    int end;
    if (FENCE.matcher(first).matches()) {
      end = until(lines, start, line -> FENCE.matcher(line).matches());
      blocks.add(fenced(join(lines, start + 1, end), "python"));
      return end + 1;
    } else if (isPrompt(first)) {
      end = until(lines, start, String::isBlank);
      blocks.add(fenced(join(lines, start, end), "python"));
    } else if (bullet.lookingAt()) {
      end = until(lines, start, Markdown::endsParagraph);
      String item = join(lines, start, end).strip().substring(bullet.group().strip().length());
      blocks.add((bullet.group(1) == null ? "- " : bullet.group(1) + ". ") + inline(item));
    } else if (isIndented(first)) {
      end = until(lines, start, line -> !line.isBlank() && !isIndented(line));
      blocks.add(fenced(join(lines, start, end), "text"));
    } else if (start + 1 < lines.size() && UNDERLINE.matcher(lines.get(start + 1)).matches()) {
      end = start + 2;
      blocks.add("**" + inline(first) + "**");
    } else {
      end = until(lines, start, Markdown::endsParagraph);
      blocks.add(inline(join(lines, start, end).replaceFirst("::$", ":")));
    }
    return end;
  }

  private static boolean isPrompt(String line) {
    return line.stripLeading().startsWith(">>>");
  }

  private static boolean isIndented(String line) {
    return line.startsWith("  ") || line.startsWith("\t");
  }

  private static boolean endsParagraph(String line) {
    return line.isBlank()
        || isPrompt(line)
        || BULLET.matcher(line).lookingAt()
        || FENCE.matcher(line).matches();
  }

  private static int until(List<String> lines, int start, Predicate<String> ends) {
    int end = start + 1;
    while (end < lines.size() && !ends.test(lines.get(end))) {
      end++;
    }
    return end;
  }

  private static String join(List<String> lines, int start, int end) {
    return String.join("\n", lines.subList(start, end)).stripTrailing().stripIndent();
  }
}
