package plausi.rules.values;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A format string for the {@code %} operator.
 *
 * @param problem why it raises whatever it is given; null if it is well formed
 */
public record PercentFormat(List<Field> fields, @Nullable String problem) {
  /** One value that is consumed; a {@code *} width is a field of type {@code *}. */
  public record Field(@Nullable String key, char type) {}

  public static PercentFormat parse(String text) {
    List<Field> fields = new ArrayList<>();
    for (int at = text.indexOf('%'); at >= 0; at = text.indexOf('%', at + 1)) {
      int start = at++;
      String key = null;
      if (text.startsWith("(", at)) {
        int close = closing(text, at);
        if (close < 0) {
          return new PercentFormat(fields, "a '%(' is never closed");
        }
        key = text.substring(at + 1, close);
        at = close + 1;
      }
      at = skipNumber(text, skip(text, at, "#0- +"), fields);
      at = text.startsWith(".", at) ? skipNumber(text, at + 1, fields) : at;
      at += at < text.length() && "hlL".indexOf(text.charAt(at)) >= 0 ? 1 : 0;
      if (at >= text.length()) {
        return new PercentFormat(
            fields, "it ends in the middle of a '%' field; write '%%' for a percent sign");
      } else if (text.charAt(at) != '%' || at != start + 1) {
        if ("diouxXeEfFgGcrsa".indexOf(text.charAt(at)) < 0) {
          return new PercentFormat(
              fields,
              "'"
                  + text.substring(start, at + 1).replace("\n", "\\n")
                  + "' is not a field; write '%%' for a percent sign");
        }
        fields.add(new Field(key, text.charAt(at)));
      }
    }
    return new PercentFormat(fields, null);
  }

  private static int closing(String text, int open) {
    int depth = 0;
    for (int at = open; at < text.length(); at++) {
      depth += text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0;
      if (depth == 0) {
        return at;
      }
    }
    return -1;
  }

  private static int skipNumber(String text, int at, List<Field> fields) {
    if (text.startsWith("*", at)) {
      fields.add(new Field(null, '*'));
      return at + 1;
    }
    return skip(text, at, "0123456789");
  }

  private static int skip(String text, int from, String characters) {
    int at = from;
    while (at < text.length() && characters.indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at;
  }
}
