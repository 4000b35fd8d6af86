package plausi.rules.values;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.rules.RuleContext;
import plausi.syntax.Expr;

/** A format string for {@code str.format}. */
public final class BraceFormat {
  /** One replacement field: of a position or a name, with the specification after its colon. */
  public record Field(int position, @Nullable String name, boolean plain, String specification) {}

  private final List<Field> fields = new ArrayList<>();
  private @Nullable String problem;
  private int automatic;
  private boolean numbered;

  private BraceFormat() {}

  public static BraceFormat parse(String text) {
    BraceFormat format = new BraceFormat();
    format.read(text, 0);
    return format;
  }

  /** The template of a call such as {@code "{}".format(x)}; null for any other call. */
  public static @Nullable BraceFormat of(Expr.Call call, RuleContext context) {
    String template =
        call.callee() instanceof Expr.Attribute method && method.name().equals("format")
            ? context.code().valueOf(method.value()).onlyString()
            : null;
    return template == null ? null : parse(template);
  }

  public List<Field> fields() {
    return fields;
  }

  /** Why it raises whatever it is given; null if it is well formed. */
  public @Nullable String problem() {
    return problem;
  }

  private void read(String text, int depth) {
    for (int at = 0; at < text.length() && problem == null; at++) {
      char c = text.charAt(at);
      if ((c == '{' || c == '}') && at + 1 < text.length() && text.charAt(at + 1) == c) {
        at++;
      } else if (c == '}') {
        problem = "it has a single '}'; write '}}' for a brace";
      } else if (c == '{') {
        at = readField(text, at + 1, depth);
      }
    }
  }

  /** Returns the position of the field's closing brace. */
  private int readField(String text, int start, int depth) {
    int at = start;
    while (at < text.length() && "{}:!".indexOf(text.charAt(at)) < 0) {
      at = text.charAt(at) == '[' && text.indexOf(']', at) > 0 ? text.indexOf(']', at) + 1 : at + 1;
    }
    String reference = text.substring(start, at);
    boolean converted = text.startsWith("!", at);
    if (converted
        && (at + 2 >= text.length()
            || "rsa".indexOf(text.charAt(at + 1)) < 0
            || ":}".indexOf(text.charAt(at + 2)) < 0)) {
      problem = "a '!' must be followed by r, s or a";
      return at;
    }
    at += converted ? 2 : 0;
    int specification = at + 1;
    for (int open = text.startsWith(":", at) ? 1 : 0; open > 0 && ++at < text.length(); ) {
      open += text.charAt(at) == '{' ? 1 : text.charAt(at) == '}' ? -1 : 0;
    }
    if (!text.startsWith("}", at) || depth > 1) {
      problem =
          depth > 1
              ? "its fields are nested too deeply"
              : "a '{' is never closed; write '{{' for a brace";
      return at;
    }
    String rest = specification <= at ? text.substring(specification, at) : "";
    add(reference, converted, rest);
    read(rest, depth + 1);
    return at;
  }

  private void add(String reference, boolean converted, String specification) {
    String head = reference.replaceFirst("(?s)[.\\[].*", "");
    boolean plain = !converted && head.equals(reference);
    if (head.isEmpty()) {
      fields.add(new Field(automatic++, null, plain, specification));
    } else if (head.matches("\\d{1,9}")) {
      numbered = true;
      fields.add(new Field(Integer.parseInt(head), null, plain, specification));
    } else {
      fields.add(new Field(-1, head, plain, specification));
    }
    problem =
        numbered && automatic > 0 ? "it mixes automatic fields, '{}', with numbered ones" : problem;
  }
}
