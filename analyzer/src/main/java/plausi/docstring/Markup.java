package plausi.docstring;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.text.Range;
import plausi.text.Spelling;
import plausi.text.TextEdit;

/** Finds broken reST links and roles, outside code and inline literals. */
public final class Markup {
  private static final List<String> PYTHON_ROLES =
      List.of(
          "attr", "class", "const", "data", "deco", "exc", "func", "meth", "mod", "obj", "type");
  private static final Set<String> OTHER_ROLES = Set.of("ref", "doc", "math", "term", "pep", "rfc");
  private static final Map<String, String> SPELT_OUT =
      Map.of(
          "function",
          "func",
          "method",
          "meth",
          "module",
          "mod",
          "attribute",
          "attr",
          "property",
          "attr",
          "exception",
          "exc",
          "object",
          "obj",
          "constant",
          "const",
          "decorator",
          "deco");

  /** One mistake; the range is in the source. */
  public record Problem(Range range, String message, @Nullable Correction correction) {}

  /**
   * Replaces a span of the docstring's value.
   *
   * @param safe nothing else can have been meant
   */
  public record Correction(String title, int start, int end, String replacement, boolean safe) {}

  private final Docstring docstring;
  private final String text;
  private final List<Problem> problems = new ArrayList<>();

  private Markup(Docstring docstring) {
    this.docstring = docstring;
    this.text = docstring.lines().text;
  }

  public static List<Problem> check(Docstring docstring) {
    Markup markup = new Markup(docstring);
    Lines lines = docstring.lines();
    for (int line = 0; line < lines.count; line++) {
      int first = line;
      while (!lines.blank(line) && !lines.verbatim(line)) {
        line++;
      }
      if (line > first) {
        markup.paragraph(lines.content(first), lines.end(line - 1));
      }
    }
    return markup.problems;
  }

  /** False where a colon opens no role that could be reported, whatever surrounds it. */
  static boolean mayOpenBrokenRole(String text, int colon) {
    int end = colon + 1;
    while (end < text.length() && Character.isLetter(text.charAt(end))) {
      end++;
    }
    if (end == colon + 1 || end == text.length()) {
      return false;
    }
    char next = text.charAt(end);
    if (next != '`' && (next != ':' || text.startsWith("`", end + 1))) {
      return false;
    }
    String name = text.substring(colon + 1, end);
    return name.equals("py") || PYTHON_ROLES.contains(name) || OTHER_ROLES.contains(name);
  }

  /** The edit that makes one correction; null if the literal cannot be edited. */
  public static @Nullable TextEdit correct(Docstring docstring, Correction correction) {
    Editor editor = new Editor(docstring);
    editor.replace(correction.start, correction.end, correction.replacement);
    return editor.edit();
  }

  /** The edit that makes every safe correction; null if there is none. */
  public static @Nullable TextEdit correctAll(Docstring docstring) {
    Editor editor = new Editor(docstring);
    correctAll(editor);
    return editor.edit();
  }

  /** Makes every safe correction, last first, so that the others' offsets stay right. */
  static void correctAll(Editor editor) {
    List<Correction> corrections = new ArrayList<>();
    for (Problem problem : check(editor.current())) {
      if (problem.correction != null && problem.correction.safe) {
        corrections.add(problem.correction);
      }
    }
    corrections.sort(Comparator.comparingInt(Correction::start).reversed());
    corrections.forEach(each -> editor.replace(each.start, each.end, each.replacement));
  }

  private void paragraph(int start, int end) {
    int at = start;
    while (at < end) {
      char c = text.charAt(at);
      if (c == '`') {
        at = quoted(at, end);
      } else if (c == ':'
          && (at == start || text.charAt(at - 1) <= ' ' || text.charAt(at - 1) == '(')) {
        at = role(at, end);
      } else {
        at += c == '\\' ? 2 : 1;
      }
    }
  }

  /** Checks the backquoted text that opens at an offset, and returns the offset after it. */
  private int quoted(int open, int end) {
    String quotes = text.startsWith("``", open) ? "``" : "`";
    int inside = open + quotes.length();
    boolean opens =
        inside < end
            && text.charAt(inside) > ' '
            && (open == 0 || !Character.isLetterOrDigit(text.charAt(open - 1)));
    int close = opens ? text.indexOf(quotes, inside) : -1;
    if (close < 0 || close >= end) {
      return inside;
    }
    boolean role =
        (open > 0 && text.charAt(open - 1) == ':')
            || (text.startsWith(":", close + 1)
                && close + 2 < end
                && Character.isLetter(text.charAt(close + 2)));
    if (quotes.length() == 1 && !role && text.charAt(close - 1) == '>') {
      link(open, close);
    }
    return close + quotes.length();
  }

  private void link(int open, int close) {
    int angle = text.lastIndexOf('<', close);
    if (angle <= open) {
      return;
    }
    String target = text.substring(angle + 1, close - 1);
    boolean address =
        target.startsWith("www.")
            || target.startsWith("mailto:")
            || (target.indexOf("://") > 0 && target.indexOf(' ') != 0);
    boolean marked = text.startsWith("_", close + 1);
    if (angle > open + 1
        && text.charAt(angle - 1) > ' '
        && (address || (marked && (target.contains("/") || target.contains("."))))) {
      report(
          angle,
          close,
          "link needs a space before '<" + SourceText.oneLine(target) + ">'",
          new Correction("Insert a space before '<'", angle, angle, " ", true));
    }
    if (address && !marked) {
      report(
          open,
          close + 1,
          "link to '" + SourceText.oneLine(target) + "' needs '_' after its closing backquote",
          new Correction("Close the link with '_'", close + 1, close + 1, "_", true));
    }
  }

  /** Checks the role that may open at a colon, and returns the offset after its name. */
  private int role(int start, int end) {
    boolean python = text.startsWith(":py:", start);
    int nameStart = start + (python ? 4 : 1);
    int nameEnd = nameStart;
    while (nameEnd < end && Character.isLetter(text.charAt(nameEnd))) {
      nameEnd++;
    }
    if (nameEnd == nameStart
        || nameEnd == end
        || (text.charAt(nameEnd) != ':' && text.charAt(nameEnd) != '`')) {
      return nameEnd;
    }
    String name = text.substring(nameStart, nameEnd);
    boolean known = PYTHON_ROLES.contains(name) || (!python && OTHER_ROLES.contains(name));
    if (text.charAt(nameEnd) == '`') {
      if (known) {
        report(
            start,
            nameEnd,
            "role '" + text.substring(start, nameEnd) + "' needs a colon before its backquote",
            new Correction("Insert the colon", nameEnd, nameEnd, ":", true));
      }
      return nameEnd;
    }
    int after = nameEnd + 1;
    if (python && !known) {
      String meant =
          SPELT_OUT.containsKey(name) ? SPELT_OUT.get(name) : Spelling.closest(name, PYTHON_ROLES);
      String advice =
          meant == null
              ? "; the Python roles are " + String.join(", ", PYTHON_ROLES)
              : Spelling.didYouMean(":py:" + meant + ":");
      report(
          start,
          after,
          "unknown role ':py:" + name + ":'" + advice,
          meant == null
              ? null
              : new Correction("Change to ':py:" + meant + ":'", nameStart, nameEnd, meant, false));
    } else if (known && after < end && text.charAt(after) != '`') {
      unquoted(start, after, end, python, name);
    }
    return after;
  }

  private void unquoted(int start, int after, int end, boolean python, String name) {
    int target = docstring.lines().skipSpaces(after, end);
    boolean opensLine = text.substring(text.lastIndexOf('\n', start) + 1, start).isBlank();
    // At the start of a line this may be a field or a directive's option, such as ":class: tip".
    if (target == end || (opensLine && !python && (target > after || name.equals("type")))) {
      return;
    }
    String role = text.substring(start, after);
    if (text.charAt(target) == '`') {
      boolean sameLine = text.lastIndexOf('\n', target) < after;
      report(
          start,
          after,
          "role '" + role + "' must touch its backquote; remove the space after it",
          sameLine ? new Correction("Remove the space", after, target, "", true) : null);
      return;
    }
    char first = text.charAt(target);
    boolean quoted = first == '\'' || first == '"';
    int from = quoted ? target + 1 : target;
    int to = from;
    while (to < end
        && (Character.isLetterOrDigit(text.charAt(to)) || "_.~".indexOf(text.charAt(to)) >= 0)) {
      to++;
    }
    while (to > from && text.charAt(to - 1) == '.') {
      to--;
    }
    if (to == from || (target > after && !python) || text.startsWith(":`", to)) {
      return;
    }
    String written = "`" + text.substring(from, to) + "`";
    boolean whole = !name.equals("math") && (!quoted || (to < end && text.charAt(to) == first));
    int stop = to + (whole && to < end && (quoted || text.charAt(to) == '`') ? 1 : 0);
    report(
        start,
        stop,
        "role '"
            + role
            + "' needs backquotes around its target"
            + (whole ? ": " + role + written : ""),
        whole ? new Correction("Put the target in backquotes", after, stop, written, false) : null);
  }

  private void report(int start, int end, String message, @Nullable Correction correction) {
    problems.add(new Problem(docstring.literal().toSource(start, end), message, correction));
  }
}
