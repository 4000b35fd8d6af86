package plausi.cli.stubs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.Terminal;
import plausi.text.PlainText;

/** The dotted names whose differences are accepted: one regular expression a line. */
final class Allowlist {
  /** An expression, and the file and line that it is on. */
  record Entry(String place, Pattern pattern) {}

  private final List<Entry> entries = new ArrayList<>();
  private final Set<Entry> used = new HashSet<>();

  Allowlist(Terminal terminal, List<String> files) {
    for (String file : files) {
      try {
        List<String> lines = PlainText.read(terminal.resolve(file)).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
          add(file + ":" + (i + 1), lines.get(i).replaceFirst("#.*", "").strip());
        }
      } catch (IOException problem) {
        throw new CannotRun(
            "cannot read the allowlist " + file + ": " + PlainText.reason(problem), problem);
      }
    }
  }

  private void add(String place, String expression) {
    try {
      if (!expression.isEmpty()) {
        entries.add(new Entry(place, Pattern.compile(expression, Pattern.UNICODE_CHARACTER_CLASS)));
      }
    } catch (PatternSyntaxException wrong) {
      throw new CannotRun(place + ": not a regular expression: " + wrong.getDescription(), wrong);
    }
  }

  boolean allows(String name) {
    List<Entry> matching =
        entries.stream().filter(entry -> entry.pattern.matcher(name).matches()).toList();
    used.addAll(matching);
    return !matching.isEmpty();
  }

  /** An entry that also matches nothing at all, such as {@code (a.b)?}, is optional. */
  List<Entry> unused() {
    return entries.stream()
        .filter(entry -> !used.contains(entry) && !entry.pattern.matcher("").matches())
        .toList();
  }
}
