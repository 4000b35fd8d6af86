package plausi.workspace.suppression;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import plausi.rules.MovedCodes;
import plausi.text.Range;

/**
 * One instruction in a comment, such as {@code # noqa: F821}.
 *
 * @param range from its {@code #} to its last code
 * @param names the checks that it names; empty for all
 */
record Directive(Tool tool, Action action, Range range, Range comment, List<Name> names) {
  enum Tool {
    PLAUSI,
    MYPY,
    NOQA,
    /** Ruff's comments with codes in brackets. */
    RUFF,
    PYLINT
  }

  enum Action {
    IGNORE,
    IGNORE_NEXT,
    IGNORE_FILE,
    /** Opens a range of ruff's. */
    DISABLE,
    ENABLE
  }

  record Name(String text, Range range) {}

  private static final String BRACKETS = "(?:\\s*+\\[(?<names>[^\\]#]*+)\\]|(?![\\w-]|\\s*+\\[))";
  private static final Pattern PLAUSI =
      Pattern.compile(
          "#\\s*+plausi\\s*+:\\s*+(?<action>ignore-file|ignore)" + BRACKETS,
          Pattern.CASE_INSENSITIVE);
  private static final Pattern MYPY =
      Pattern.compile("#\\s*+type:\\s*+(?<action>ignore)" + BRACKETS);
  private static final Pattern NOQA =
      Pattern.compile(
          "#\\s*+(?<action>(?:flake8|ruff)\\s*+:\\s*+noqa|noqa)\\b(?:\\s*+:\\s*+(?<names>[\\w-]++(?:\\s*+,\\s*+[\\w-]++|\\s++[a-z]++\\d++)*+)|\\s++(?<bare>[a-z]++\\d++(?:[\\s,]++[a-z]++\\d++)*+))?",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern RUFF =
      Pattern.compile(
          "#\\s*+ruff\\s*+:\\s*+(?<action>file-ignore|ignore|disable|enable)\\s*+\\[(?<names>\\s*+\\w[^\\]#]*+)\\]");

  /** Pylint finds its word anywhere in a comment, and reads on to a semicolon. */
  private static final Pattern PYLINT = Pattern.compile("#[^#]*?\\bpylint\\s*+:(?<pragma>[^;#]*+)");

  private static final String PYLINT_ACTION =
      "(?:skip-file|disable(?:-all|-next|-msg)?+|enable(?:-msg)?+)(?![\\w-])";
  private static final Pattern PYLINT_CLAUSE =
      Pattern.compile(
          "\\G[\\s,]*+(?<action>"
              + PYLINT_ACTION
              + ")(?:\\s*+=(?<names>(?:[\\s,]*+(?!"
              + PYLINT_ACTION
              + ")[\\w-]++)++))?");
  private static final Pattern WORD = Pattern.compile("[^\\s,]+");

  /** A comment may hold several, each after a {@code #} of its own. */
  static List<Directive> parse(String text, Range comment) {
    List<Directive> found = new ArrayList<>();
    for (int at = comment.start(); at < comment.end(); at++) {
      if (text.charAt(at) != '#') {
        continue;
      }
      for (Tool tool : Tool.values()) {
        Matcher match = patternOf(tool).matcher(text).region(at, comment.end());
        if (!match.lookingAt()) {
          continue;
        }
        if (tool != Tool.PYLINT) {
          found.add(read(tool, match, text, at, comment));
          continue;
        }
        Matcher clause = PYLINT_CLAUSE.matcher(text).region(match.start("pragma"), match.end());
        while (clause.find()) {
          found.add(read(tool, clause, text, at, comment));
        }
      }
    }
    return found;
  }

  private static Pattern patternOf(Tool tool) {
    return switch (tool) {
      case PLAUSI -> PLAUSI;
      case MYPY -> MYPY;
      case NOQA -> NOQA;
      case RUFF -> RUFF;
      case PYLINT -> PYLINT;
    };
  }

  private static Directive read(Tool tool, Matcher match, String text, int at, Range comment) {
    List<Name> names = new ArrayList<>();
    String group = tool == Tool.NOQA && match.start("bare") >= 0 ? "bare" : "names";
    if (match.start(group) >= 0) {
      Matcher word = WORD.matcher(text).region(match.start(group), match.end(group));
      while (word.find()) {
        names.add(new Name(word.group(), new Range(word.start(), word.end())));
      }
    }
    if (tool == Tool.PYLINT) {
      // A word with no comma before it may be part of a remark, such as "for all classes".
      names.removeIf(
          name ->
              !isListed(text, name.range.start())
                  && name.text.chars().allMatch(Character::isLetter));
    }
    boolean all = tool == Tool.PYLINT && names.stream().anyMatch(name -> name.text.equals("all"));
    return new Directive(
        tool,
        actionOf(tool, match.group("action")),
        new Range(at, match.end()),
        comment,
        all ? List.of() : names);
  }

  private static boolean isListed(String text, int start) {
    int at = start - 1;
    while (Character.isWhitespace(text.charAt(at))) {
      at--;
    }
    return text.charAt(at) == '=' || text.charAt(at) == ',';
  }

  private static Action actionOf(Tool tool, String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "ignore-file", "file-ignore", "skip-file", "disable-all" -> Action.IGNORE_FILE;
      case "enable", "enable-msg" -> Action.ENABLE;
      case "disable-next" -> Action.IGNORE_NEXT;
      case "disable" -> tool == Tool.RUFF ? Action.DISABLE : Action.IGNORE;
      default -> word.contains(":") ? Action.IGNORE_FILE : Action.IGNORE;
    };
  }

  List<String> codes() {
    return names.stream().map(Name::text).toList();
  }

  /** A file that Python refuses cannot run at all, so only naming {@code syntax} hides that. */
  boolean concerns(String code) {
    if (names.isEmpty()) {
      return !code.equals("syntax");
    }
    for (Name name : names) {
      if (ForeignCodes.means(tool, name.text, code)
          || ForeignCodes.means(tool, name.text, MovedCodes.twin(code))) {
        return true;
      }
    }
    return false;
  }
}
