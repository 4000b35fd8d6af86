package plausi.workspace.notebook;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns one IPython cell into Python of exactly the same length. What only IPython understands
 * becomes {@code _}, a name whose value is unknown.
 */
final class Magics {
  static final String PLACEHOLDER = "_";

  private static final Set<String> PYTHON_CELLS =
      Set.of("time", "timeit", "capture", "prun", "debug", "memit");
  private static final Set<String> FOREIGN_CELLS =
      Set.of(
          "bash",
          "sh",
          "html",
          "javascript",
          "js",
          "latex",
          "markdown",
          "svg",
          "writefile",
          "file",
          "perl",
          "ruby",
          "python",
          "python2",
          "python3",
          "pypy");
  private static final Set<String> DEFINING_LINES =
      Set.of(
          "run", "pylab", "store", "load", "time", "prun", "debug", "r", "aimport", "sc", "macro",
          "import");
  private static final Pattern COMMAND = Pattern.compile("%{1,2}(\\w*)[ \\t]*");
  private static final Pattern ASSIGNED =
      Pattern.compile(
          "[\\w.,()\\[\\]'\"* \\t]++=[ \\t]*+(?=![^=]|%[A-Za-z])", Pattern.UNICODE_CHARACTER_CLASS);
  private static final Pattern HELP =
      Pattern.compile("[\\w.*\\[\\]]+\\?{1,2}\\s*", Pattern.UNICODE_CHARACTER_CLASS);
  private static final Pattern COMPOUND =
      Pattern.compile("(?:for|while|if|with|try|def|class|async)\\b|[-!%]|$");
  private static final Pattern AUTOMAGIC =
      Pattern.compile(
          "(?:pip|conda|mamba|cd|ls|ll|cat|pwd|mkdir|rm|cp|mv|env|run|time|timeit|who|whos|history|matplotlib|load_ext|autoreload|pylab)(?:[ \\t]+(?!(?:if|in|is|and|or|not)\\b)(?:[\\w'\"~$]|[-./]\\S).*)");
  private static final Set<String> BARE_AUTOMAGIC =
      Set.of("ls", "ll", "pwd", "who", "whos", "history");

  private final String cell;
  private final char[] python;
  private boolean definesNames;
  private int depth;
  private String quote = "";
  private boolean continued;

  Magics(String cell) {
    this.cell = cell;
    python = cell.toCharArray();
    boolean first = true;
    int start = 0;
    while (start < cell.length()) {
      int end = lineEnd(start);
      int at = start;
      while (at < end && Character.isWhitespace(cell.charAt(at))) {
        at++;
      }
      if (at < end) {
        boolean fresh = depth == 0 && quote.isEmpty() && !continued;
        end = fresh ? translate(at, end, first) : scan(at, end);
        first &= cell.charAt(at) == '#';
      }
      start = end + 1;
    }
  }

  String python() {
    return new String(python);
  }

  /** Whether a magic in the cell may bind names that its text does not show. */
  boolean definesNames() {
    return definesNames;
  }

  /** Handles the logical line that starts at {@code start}; returns the end of what it consumed. */
  private int translate(int start, int end, boolean first) {
    String line = cell.substring(start, end);
    Matcher command = COMMAND.matcher(line);
    if (command.lookingAt()) {
      String name = command.group(1);
      boolean hasArguments = command.end() < line.length();
      if (line.startsWith("%%")) {
        definesNames |= PYTHON_CELLS.contains(name) ? hasArguments : !FOREIGN_CELLS.contains(name);
        return mask(start, PYTHON_CELLS.contains(name) ? end : cell.length());
      }
      if (name.equals("time")
          && !COMPOUND.matcher(line).region(command.end(), line.length()).lookingAt()) {
        mask(start, start + command.end());
        python[start + 1] = ';';
        return scan(start + command.end(), end);
      }
      definesNames |= DEFINING_LINES.contains(name);
      return maskLine(start, end);
    }
    if (line.startsWith("!") || line.startsWith("?") || HELP.matcher(line).matches()) {
      return maskLine(start, end);
    }
    // Without its %, a magic works only alone in a cell.
    if (first
        && cell.substring(end).isBlank()
        && (AUTOMAGIC.matcher(line).matches() || BARE_AUTOMAGIC.contains(line.strip()))) {
      definesNames |= DEFINING_LINES.contains(line.split("\\s", 2)[0]);
      return mask(start, end);
    }
    Matcher assigned = ASSIGNED.matcher(line);
    boolean outsideString =
        assigned.lookingAt()
            && assigned.group().chars().filter(c -> c == '"' || c == '\'').count() % 2 == 0;
    return outsideString ? maskLine(start + assigned.end(), end) : scan(start, end);
  }

  private int maskLine(int start, int lineEnd) {
    int end = lineEnd;
    while (end < cell.length() && cell.charAt(end - 1) == '\\') {
      end = lineEnd(end + (cell.startsWith("\r\n", end) ? 2 : 1));
    }
    return mask(start, end);
  }

  private int mask(int start, int end) {
    for (int i = start; i < end; i++) {
      python[i] = python[i] == '\n' || python[i] == '\r' ? python[i] : ' ';
    }
    python[start] = PLACEHOLDER.charAt(0);
    return end;
  }

  /** Follows brackets and strings, since a {@code %} or {@code !=} may begin a line inside them. */
  private int scan(int start, int end) {
    continued = false;
    int at = start;
    while (at < end) {
      char c = cell.charAt(at);
      int step = 1;
      if (c == '\\') {
        continued = at + 1 == end;
        step = 2;
      } else if (!quote.isEmpty()) {
        if (cell.startsWith(quote, at)) {
          step = quote.length();
          quote = "";
        }
      } else if (c == '#') {
        break;
      } else if (c == '"' || c == '\'') {
        String triple = String.valueOf(c).repeat(3);
        quote = cell.startsWith(triple, at) ? triple : String.valueOf(c);
        step = quote.length();
      } else if ("([{".indexOf(c) >= 0) {
        depth++;
      } else if (")]}".indexOf(c) >= 0) {
        depth = Math.max(0, depth - 1);
      }
      at += step;
    }
    if (quote.length() == 1 && !continued) {
      quote = "";
    }
    return end;
  }

  private int lineEnd(int start) {
    int end = start;
    while (end < cell.length() && cell.charAt(end) != '\n' && cell.charAt(end) != '\r') {
      end++;
    }
    return end;
  }
}
