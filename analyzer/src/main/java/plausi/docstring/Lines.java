package plausi.docstring;

import java.util.ArrayList;
import java.util.List;

/** A docstring's value cut into lines. Offsets are within the value. */
final class Lines {
  private static final List<String> CODE_DIRECTIVES =
      List.of("code", "sourcecode", "math", "doctest", "test", "plot", "ipython", "raw", "jupyter");

  final String text;
  final int count;
  private final int[] starts;
  private final int[] contents;
  private final int[] ends;
  private final int[] indents;
  private final boolean[] verbatim;
  private String margin;

  Lines(String text, String statementIndent) {
    this.text = text;
    int lines = 1;
    for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
      lines++;
    }
    count = lines;
    starts = new int[count + 1];
    contents = new int[count];
    ends = new int[count];
    indents = new int[count];
    verbatim = new boolean[count];
    margin = statementIndent;
    int least = width(statementIndent, 0, statementIndent.length());
    for (int line = 0; line < count; line++) {
      int stop = line + 1 < count ? text.indexOf('\n', starts[line]) : text.length();
      starts[line + 1] = stop + 1;
      int content = skipSpaces(starts[line], stop);
      int end = stop;
      while (end > content && text.charAt(end - 1) <= ' ') {
        end--;
      }
      contents[line] = content;
      ends[line] = end;
      indents[line] = width(text, starts[line], content);
      if (line > 0 && end > content && indents[line] < least) {
        least = indents[line];
        margin = text.substring(starts[line], content);
      }
    }
    indents[0] = least;
    markVerbatim();
  }

  int start(int line) {
    return starts[line];
  }

  /** The offset of the first character that is no space. */
  int content(int line) {
    return contents[line];
  }

  /** The offset after the last character that is no space. */
  int end(int line) {
    return ends[line];
  }

  /** The offset of the line break. */
  int stop(int line) {
    return starts[line + 1] - 1;
  }

  /** In columns; 0 beyond the last line. */
  int indent(int line) {
    return line < count ? indents[line] : 0;
  }

  /** The indentation of a line. The first, which follows the quotes, counts as the least. */
  String indentation(int line) {
    return line == 0 ? margin : text.substring(starts[line], contents[line]);
  }

  /** Lines beyond either end count as blank. */
  boolean blank(int line) {
    return line < 0 || line >= count || contents[line] == ends[line];
  }

  /** Whether a line is part of a doctest, a literal block, a fenced block or a YAML document. */
  boolean verbatim(int line) {
    return verbatim[line];
  }

  char first(int line) {
    return text.charAt(contents[line]);
  }

  char last(int line) {
    return text.charAt(ends[line] - 1);
  }

  String trimmed(int line) {
    return text.substring(contents[line], ends[line]);
  }

  boolean startsWith(int line, String prefix) {
    return text.startsWith(prefix, contents[line]);
  }

  /** The first line from this one on that is not blank, or the count. */
  int nextFilled(int from) {
    int line = from;
    while (line < count && blank(line)) {
      line++;
    }
    return line;
  }

  /** The last line up to this one that is not blank, or -1. */
  int previousFilled(int from) {
    int line = from;
    while (line >= 0 && blank(line)) {
      line--;
    }
    return line;
  }

  /** The last line of the block that is indented under a line; the line itself if there is none. */
  int blockEnd(int line) {
    int last = line;
    for (int next = nextFilled(line + 1);
        next < count && indents[next] > indents[line];
        next = nextFilled(next + 1)) {
      last = next;
    }
    return last;
  }

  int skipSpaces(int from, int limit) {
    int at = from;
    while (at < limit && text.charAt(at) <= ' ') {
      at++;
    }
    return at;
  }

  /** The text from an offset to the end of a line, without the indentation its lines share. */
  String paragraphs(int from, int lastLine) {
    int first = lastLine;
    while (starts[first] > from) {
      first--;
    }
    boolean whole = first > 0 && from <= contents[first];
    int shared = Integer.MAX_VALUE;
    for (int line = whole ? first : first + 1; line <= lastLine; line++) {
      shared = blank(line) ? shared : Math.min(shared, indents[line]);
    }
    if (first == 0 && from <= contents[0]) {
      shared = Math.min(shared, indents[0]);
    }
    List<String> parts = new ArrayList<>();
    if (!whole && from < ends[first]) {
      parts.add(text.substring(from, ends[first]).strip());
    }
    for (int line = whole ? first : first + 1; line <= lastLine; line++) {
      if (!blank(line)) {
        parts.add(" ".repeat(indents[line] - shared) + trimmed(line));
      } else if (!parts.isEmpty()) {
        parts.add("");
      }
    }
    return String.join("\n", parts).stripTrailing();
  }

  private void markVerbatim() {
    for (int line = 0; line < count; line++) {
      if (blank(line)) {
        continue;
      }
      int from = line;
      int last = -1;
      char c = first(line);
      if (c == '>' && startsWith(line, ">>>")) {
        last = line;
        while (!blank(last + 1) && indents[last + 1] >= indents[line]) {
          last++;
        }
      } else if (c == '-' && EmbeddedYaml.opensDocument(this, line)) {
        last = count - 1;
      } else if (c == '`' && isFence(line)) {
        last = closingFence(line);
      } else if (startsWith(line, ".. ") ? isCodeDirective(line) : introducesLiteral(line)) {
        from = line + 1;
        last = blockEnd(line);
      }
      for (int inside = from; inside <= last; inside++) {
        verbatim[inside] = true;
      }
      line = Math.max(line, last);
    }
  }

  private boolean introducesLiteral(int line) {
    return last(line) == ':' && text.startsWith("::", ends[line] - 2);
  }

  private boolean isCodeDirective(int line) {
    for (String directive : CODE_DIRECTIVES) {
      if (text.startsWith(directive, contents[line] + 3)) {
        return true;
      }
    }
    return false;
  }

  private boolean isFence(int line) {
    return startsWith(line, "```") && trimmed(line).indexOf('`', 4) < 0;
  }

  private int closingFence(int opening) {
    for (int line = opening + 1; line < count; line++) {
      if (!blank(line) && isFence(line)) {
        return line;
      }
    }
    return -1;
  }

  private static int width(String text, int from, int to) {
    int width = 0;
    for (int at = from; at < to; at++) {
      width = text.charAt(at) == '\t' ? (width / 8 + 1) * 8 : width + 1;
    }
    return width;
  }
}
