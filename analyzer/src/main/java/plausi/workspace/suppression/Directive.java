package plausi.workspace.suppression;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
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
    PYLINT
  }

  enum Action {
    IGNORE,
    IGNORE_NEXT,
    IGNORE_FILE,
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
  private static final Pattern PYLINT =
      Pattern.compile(
          "#\\s*+pylint\\s*+:\\s*+(?<action>skip-file|disable-next|disable|enable)(?![\\w-])(?:\\s*+=\\s*+(?<names>[\\w-]++(?:\\s*+,\\s*+[\\w-]++)*+))?");
  private static final Pattern WORD = Pattern.compile("[^\\s,]+");

  /** A comment may hold several, each after a {@code #} of its own. */
  static List<Directive> parse(String text, Range comment) {
    List<Directive> found = new ArrayList<>();
    for (int at = comment.start(); at < comment.end(); at++) {
      if (text.charAt(at) != '#') {
        continue;
      }
      for (Tool tool : Tool.values()) {
        Directive directive = parse(tool, text, at, comment);
        if (directive != null) {
          found.add(directive);
        }
      }
    }
    return found;
  }

  private static @Nullable Directive parse(Tool tool, String text, int at, Range comment) {
    Pattern pattern =
        switch (tool) {
          case PLAUSI -> PLAUSI;
          case MYPY -> MYPY;
          case NOQA -> NOQA;
          case PYLINT -> PYLINT;
        };
    Matcher match = pattern.matcher(text).region(at, comment.end());
    if (!match.lookingAt()) {
      return null;
    }
    List<Name> names = new ArrayList<>();
    String group = tool == Tool.NOQA && match.start("bare") >= 0 ? "bare" : "names";
    if (match.start(group) >= 0) {
      Matcher word = WORD.matcher(text).region(match.start(group), match.end(group));
      while (word.find()) {
        names.add(new Name(word.group(), new Range(word.start(), word.end())));
      }
    }
    boolean all = tool == Tool.PYLINT && names.stream().anyMatch(name -> name.text.equals("all"));
    return new Directive(
        tool,
        actionOf(match.group("action")),
        new Range(at, match.end()),
        comment,
        all ? List.of() : names);
  }

  private static Action actionOf(String word) {
    if (word.equalsIgnoreCase("ignore-file") || word.equals("skip-file") || word.contains(":")) {
      return Action.IGNORE_FILE;
    }
    return word.equals("enable")
        ? Action.ENABLE
        : word.equals("disable-next") ? Action.IGNORE_NEXT : Action.IGNORE;
  }

  /** A file that Python refuses cannot run at all, so only naming {@code syntax} hides that. */
  boolean concerns(String code) {
    if (names.isEmpty()) {
      return !code.equals("syntax");
    }
    for (Name name : names) {
      if (ForeignCodes.means(tool, name.text, code)) {
        return true;
      }
    }
    return false;
  }
}
