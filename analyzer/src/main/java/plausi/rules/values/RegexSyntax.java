package plausi.rules.values;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** Reads a regular expression as far as every supported Python agrees; the rest is passed over. */
final class RegexSyntax {
  private static final java.util.regex.Pattern COUNT =
      java.util.regex.Pattern.compile("\\{(?=[\\d,])(\\d{0,9})(?:,(\\d{0,9}))?}");
  private static final java.util.regex.Pattern FLAGS =
      java.util.regex.Pattern.compile("([aiLmsux]*)(-[imsx]+)?([:)])");

  /** A member of a set that stands for many characters. */
  private static final int CLASS = -2;

  /** A member of a set that is written as a code. */
  private static final int CODED = -1;

  /** What a quantifier would apply to. */
  private enum Last {
    NOTHING,
    ITEM,
    REPEAT
  }

  private final String text;
  private final Set<String> names = new HashSet<>();
  private boolean verbose;
  private boolean understood = true;
  private @Nullable String problem;
  private int groups;
  private int depth;
  private int at;
  private Last last = Last.NOTHING;

  private RegexSyntax(String text, boolean verbose) {
    this.text = text;
    this.verbose = verbose;
  }

  /** Null if the pattern uses something that is not read here. */
  static @Nullable RegexSyntax parse(String text, boolean verbose) {
    RegexSyntax syntax = new RegexSyntax(text, verbose);
    while (syntax.at < text.length() && syntax.problem == null && syntax.understood) {
      syntax.step();
    }
    if (syntax.depth > 0) {
      syntax.fail("a '(' is never closed");
    }
    return syntax.understood ? syntax : null;
  }

  /** Why compiling it raises; null if it may not. */
  @Nullable String problem() {
    return problem;
  }

  int groups() {
    return groups;
  }

  Set<String> names() {
    return names;
  }

  private void fail(String reason) {
    problem = problem == null ? reason : problem;
  }

  private void step() {
    char next = text.charAt(at++);
    if (verbose && next == '#') {
      skipComment('\n');
    } else if (!verbose || " \t\n\r\f\013".indexOf(next) < 0) {
      switch (next) {
        case '\\' -> escape();
        case '[' -> set();
        case '(' -> open();
        case ')' -> {
          if (--depth < 0) {
            fail("a ')' closes nothing");
          }
          last = Last.ITEM;
        }
        case '|', '^', '$' -> last = Last.NOTHING;
        case '*', '+', '?' -> repeat(String.valueOf(next));
        case '{' -> count();
        default -> last = Last.ITEM;
      }
    }
  }

  private boolean skipComment(char end) {
    while (at < text.length()) {
      char next = text.charAt(at++);
      if (next == end) {
        return true;
      }
      at += next == '\\' ? 1 : 0;
    }
    return false;
  }

  private void count() {
    Matcher count = COUNT.matcher(text).region(at - 1, text.length());
    if (!count.lookingAt()) {
      last = Last.ITEM;
      return;
    }
    at = count.end();
    if (!count.group(1).isEmpty()
        && count.group(2) != null
        && !count.group(2).isEmpty()
        && Integer.parseInt(count.group(1)) > Integer.parseInt(count.group(2))) {
      fail("the bounds of '" + count.group() + "' are in the wrong order");
    }
    repeat(count.group());
  }

  private void repeat(String quantifier) {
    if (last != Last.ITEM) {
      fail(
          "'"
              + quantifier
              + (last == Last.NOTHING ? "' has nothing to repeat" : "' repeats a repeat"));
    }
    at += text.startsWith("?", at) || text.startsWith("+", at) ? 1 : 0;
    last = Last.REPEAT;
  }

  private void escape() {
    char next = escaped("AbBdDsSwWZzafnrtvxuUN");
    last = "AbBZz".indexOf(next) >= 0 ? Last.NOTHING : Last.ITEM;
    if (next >= '1'
        && next <= '9'
        && next - '0' > groups
        && (at == text.length() || !Character.isDigit(text.charAt(at)))) {
      fail("'\\" + next + "' refers to a group that does not exist");
    }
  }

  /** Reads what follows a backslash. */
  private char escaped(String letters) {
    if (at == text.length()) {
      fail("it ends in a backslash");
      return '\\';
    }
    char next = text.charAt(at++);
    understood &= next != 'N';
    if (next < 128 && Character.isLetter(next) && letters.indexOf(next) < 0) {
      fail("'\\" + next + "' is not an escape");
    }
    return next;
  }

  private void set() {
    at += text.startsWith("^", at) ? 1 : 0;
    int first = at;
    while (at < text.length() && (text.charAt(at) != ']' || at == first)) {
      int start = at;
      int low = member();
      if (text.startsWith("-", at) && at + 1 < text.length() && text.charAt(at + 1) != ']') {
        at++;
        int high = member();
        if (low == CLASS || high == CLASS || (high >= 0 && low > high)) {
          fail("'" + text.substring(start, at) + "' is not a range");
        }
      }
    }
    if (at++ >= text.length()) {
      fail("a '[' is never closed");
    }
    last = Last.ITEM;
  }

  /** The next character of a set, {@link #CLASS} or {@link #CODED}. */
  private int member() {
    int next = text.codePointAt(at);
    at += Character.charCount(next);
    if (next != '\\') {
      return next;
    }
    char escape = escaped("bdDsSwWafnrtvxuUN");
    int digits =
        switch (escape) {
          case 'x', '0', '1', '2', '3', '4', '5', '6', '7' -> 2;
          case 'u' -> 4;
          case 'U' -> 8;
          default -> 0;
        };
    while (digits-- > 0
        && at < text.length()
        && Character.digit(text.charAt(at), Character.isDigit(escape) ? 8 : 16) >= 0) {
      at++;
    }
    understood &= !Character.isSurrogate(escape);
    return "dDsSwW".indexOf(escape) >= 0
        ? CLASS
        : Character.isLetterOrDigit(escape) ? CODED : escape;
  }

  private void open() {
    if (accept("?#")) {
      if (!skipComment(')')) {
        fail("a '(' is never closed");
      }
      return;
    }
    depth++;
    last = Last.NOTHING;
    if (!accept("?")) {
      groups++;
    } else if (accept("P<")) {
      groups++;
      String name = name('>');
      if (!names.add(name)) {
        fail("two groups are named '" + name + "'");
      }
    } else if (accept("P=")) {
      String name = name(')');
      if (!names.contains(name)) {
        fail("no earlier group is named '" + name + "'");
      }
      depth--;
      last = Last.ITEM;
    } else if (accept("(")) {
      skipComment(')');
    } else if (!(accept("=") || accept("!") || accept("<=") || accept("<!") || accept(">"))) {
      flags();
    }
  }

  private void flags() {
    Matcher flags = FLAGS.matcher(text).region(at, text.length());
    if (!flags.lookingAt()) {
      fail(
          text.startsWith("<", at)
              ? "a named group starts with '(?P<'"
              : "'(?' is not followed by a known extension");
      return;
    }
    boolean global = flags.group(3).equals(")");
    // Before Python 3.11 a flag in the middle applies to what comes before it, too.
    understood &= (global && at == 2) || (!global && !flags.group().contains("x"));
    verbose |= flags.group(1).contains("x");
    depth -= global ? 1 : 0;
    at = flags.end();
  }

  private String name(char end) {
    int close = text.indexOf(end, at);
    String name = text.substring(at, close < 0 ? text.length() : close);
    if (close < 0 || !name.matches("[\\w\\P{ASCII}&&\\D][\\w\\P{ASCII}]*")) {
      fail("a group's name must be an identifier, closed by '" + end + "'");
    }
    at += name.length() + 1;
    return name;
  }

  private boolean accept(String prefix) {
    boolean found = text.startsWith(prefix, at);
    at += found ? prefix.length() : 0;
    return found;
  }
}
