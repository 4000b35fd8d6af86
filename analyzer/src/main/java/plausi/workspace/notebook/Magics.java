package plausi.workspace.notebook;

import java.util.Arrays;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import plausi.syntax.Parser;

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
          "pypy",
          "HTML",
          "SVG",
          "sx",
          "system");
  private static final Set<String> DEFINING_LINES =
      Set.of(
          "run", "pylab", "store", "load", "time", "prun", "debug", "r", "aimport", "sc", "macro",
          "import");
  private static final Pattern COMMAND = Pattern.compile("%{1,2}(\\w*)[ \\t]*");
  private static final Pattern ASSIGNED = Pattern.compile("=[ \\t]*+(?=![^=]|%[A-Za-z])");
  private static final Pattern FIRST_PROMPT =
      Pattern.compile(">>>[ \\t]?|(?:\\[(?:nav|ins)\\] )?In \\[\\d+\\]: ");
  private static final Pattern NEXT_PROMPT = Pattern.compile("\\.{3,}: ?|\\.{3}(?:[ \\t]|$)");
  private static final Pattern HELP =
      Pattern.compile("[\\w.*\\[\\]-]+\\?{1,2}\\s*", Pattern.UNICODE_CHARACTER_CLASS);
  private static final Pattern COMPOUND =
      Pattern.compile("(?:for|while|if|with|try|def|class|async)\\b|[-!%]|$");

  /** The line magics of IPython, its kernel and its bundled extensions. */
  private static final Set<String> LINE_MAGICS =
      Set.of(
          """
          aimport alias alias_magic autoawait autocall automagic autoreload autosave bookmark cat
          cd clear code_wrap colors conda config connect_info cp debug dhist dirs doctest_mode ed
          edit env gui hist history killbgscripts ldir less lf lk ll load load_ext loadpy logoff
          logon logstart logstate logstop ls lsmagic lx macro magic mamba man matplotlib micromamba
          mkdir more mv notebook page pastebin pdb pdef pdoc pfile pinfo pinfo2 pip popd pprint
          precision prun psearch psource pushd pwd pycat pylab qtconsole quickref recall rehashx
          reload_ext rep rerun reset reset_selective rm rmdir run save sc set_env store sx system tb
          time timeit unalias unload_ext uv who who_ls whos xdel xmode"""
              .split("\\s+", -1));

  /** An option or a path, though Python could read it as the rest of an expression. */
  private static final Pattern SHELL_WORD = Pattern.compile("[-./][^\\s=].*");

  private final String cell;
  private final char[] python;
  private boolean definesNames;
  private int depth;
  private String quote = "";
  private boolean continued;
  private boolean prompted;
  private boolean assigned;

  Magics(String cell) {
    this.cell = cell;
    python = cell.toCharArray();
    boolean first = true;
    int start = 0;
    while (start < cell.length()) {
      int end = lineEnd(start);
      int at = skipBlanks(afterPrompt(start, end), end);
      if (at < end) {
        boolean fresh = depth == 0 && quote.isEmpty() && !continued;
        end = fresh ? translate(at, end, first) : scan(at, end);
        first &= cell.charAt(at) == '#';
      }
      start = end + 1;
    }
  }

  private int skipBlanks(int start, int end) {
    int at = start;
    while (at < end && Character.isWhitespace(cell.charAt(at))) {
      at++;
    }
    return at;
  }

  /** Blanks the prompt of a pasted session. Python counts indentation from a form feed. */
  private int afterPrompt(int start, int end) {
    int at = skipBlanks(start, end);
    Matcher prompt = FIRST_PROMPT.matcher(cell).region(at, end);
    if (!(quote.isEmpty() && prompt.lookingAt())
        && !(prompted && prompt.usePattern(NEXT_PROMPT).lookingAt())) {
      return start;
    }
    prompted = true;
    Arrays.fill(python, start, prompt.end(), ' ');
    python[prompt.end() - 1] = '\f';
    return prompt.end();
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
    assigned = false;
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
    if ("!?,;/".indexOf(line.charAt(0)) >= 0 || HELP.matcher(line).matches()) {
      return maskLine(start, end);
    }
    // Without its %, a magic works only alone in a cell.
    if (first && cell.substring(end).isBlank()) {
      String[] words = line.strip().split("\\s+", 2);
      if (LINE_MAGICS.contains(words[0]) && (words.length == 1 || isArgument(words[1], line))) {
        definesNames |=
            DEFINING_LINES.contains(words[0]) && (words.length > 1 || words[0].equals("pylab"));
        return mask(start, end);
      }
    }
    return scan(start, end);
  }

  /** Whether what follows a magic's name is meant for it, and not for a variable of that name. */
  private static boolean isArgument(String rest, String line) {
    return "=,(".indexOf(rest.charAt(0)) < 0
        && (rest.startsWith("#")
            || SHELL_WORD.matcher(rest).matches()
            || !Parser.parse(line).problems().isEmpty());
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
      } else if (c == '=' && depth == 0 && !assigned && isAssignment(at)) {
        // Only a line's first assignment can take a command's output.
        assigned = true;
        Matcher command = ASSIGNED.matcher(cell).region(at, end);
        if (command.lookingAt()) {
          return maskLine(command.end(), end);
        }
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

  private boolean isAssignment(int at) {
    return at > 0
        && "=!<>+-*/%&|^@:".indexOf(cell.charAt(at - 1)) < 0
        && !cell.startsWith("==", at);
  }

  private int lineEnd(int start) {
    int end = start;
    while (end < cell.length() && cell.charAt(end) != '\n' && cell.charAt(end) != '\r') {
      end++;
    }
    return end;
  }
}
