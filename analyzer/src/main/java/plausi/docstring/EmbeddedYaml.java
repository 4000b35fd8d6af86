package plausi.docstring;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises YAML in a docstring, such as an OpenAPI operation, whose keys look like titles. */
final class EmbeddedYaml {
  private static final Pattern KEY = Pattern.compile("(?:- +)?([\\w$.-]+):(?: .*)?");

  private EmbeddedYaml() {}

  static boolean appearsIn(Lines lines) {
    for (int line = 0; line < lines.count; line++) {
      if (!lines.blank(line)
          && (opensDocument(lines, line)
              || (!lines.verbatim(line)
                  && lines.indent(line) <= lines.indent(0)
                  && isKey(lines, line)))) {
        return true;
      }
    }
    return false;
  }

  /** Whether a line is the {@code ---} before a mapping, and not a title's underline. */
  static boolean opensDocument(Lines lines, int line) {
    int next = lines.nextFilled(line + 1);
    return lines.end(line) - lines.content(line) == "---".length()
        && lines.startsWith(line, "---")
        && next < lines.count
        && keyOf(lines, next) != null
        && (lines.blank(line - 1) || !SectionParser.isTitle(lines.trimmed(line - 1)));
  }

  /** Whether a word and a colon, with a block below, is a key of a mapping and not a title. */
  static boolean isKey(Lines lines, int line) {
    String key = keyOf(lines, line);
    int next = lines.nextFilled(line + 1);
    if (key == null || lines.last(line) != ':' || next == lines.count) {
      return false;
    }
    if (Character.isUpperCase(key.charAt(0))) {
      // Such a key passes for a title, except in a block that some prose introduces.
      return isQuoted(lines, line) && hasForeignSibling(lines, line);
    }
    return opensMappings(lines, next) || isQuoted(lines, line) || hasForeignSibling(lines, line);
  }

  /** Whether a list's first item has a second key, in line with its first. */
  private static boolean opensMappings(Lines lines, int item) {
    return EntryParser.isBullet(lines, item)
        && keyOf(lines, item) != null
        && !lines.blank(item + 1)
        && keyOf(lines, item + 1) != null
        && lines.indent(item + 1) == columnOf(lines, item);
  }

  /** Where a line's text starts, after any bullet. */
  private static int columnOf(Lines lines, int line) {
    return lines.indent(line) + HeadParser.afterBullet(lines, line) - lines.content(line);
  }

  private static boolean isQuoted(Lines lines, int line) {
    int above = line - 1;
    while (above >= 0 && (lines.blank(above) || lines.indent(above) >= lines.indent(line))) {
      above--;
    }
    return above >= 0 && lines.last(above) == ':';
  }

  /** Whether the keys next to this one, at its indentation, include one that is no title. */
  private static boolean hasForeignSibling(Lines lines, int line) {
    for (int step = -1; step <= 1; step += 2) {
      for (int at = line + step; at >= 0 && at < lines.count; at += step) {
        if (lines.blank(at) || columnOf(lines, at) > lines.indent(line)) {
          continue;
        }
        String key = columnOf(lines, at) == lines.indent(line) ? keyOf(lines, at) : null;
        if (key == null) {
          break;
        }
        if (!SectionParser.isTitle(key)
            && Character.isUpperCase(key.charAt(0)) == Character.isUpperCase(lines.first(line))) {
          return true;
        }
      }
    }
    return false;
  }

  private static @Nullable String keyOf(Lines lines, int line) {
    Matcher key = KEY.matcher(lines.trimmed(line));
    return key.matches() ? key.group(1) : null;
  }
}
