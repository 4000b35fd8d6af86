package plausi.cli.terminal;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import plausi.text.DecodedSource;

/**
 * Prints a change to a source file as a diff that {@code git apply} and {@code patch -p1} accept.
 */
public final class UnifiedDiff {
  private static final int CONTEXT_LINES = 3;

  private UnifiedDiff() {}

  /** In a pipe, lines keep the file's own bytes; on a screen they are made harmless. */
  public static void print(Terminal terminal, Path file, DecodedSource before, String after) {
    String name = SafeText.of(terminal.display(file));
    String mark = before.byteOrderMark() ? "\uFEFF" : "";
    List<String> old = lines(mark + before.text());
    List<String> diff =
        UnifiedDiffUtils.generateUnifiedDiff(
            "", "", old, DiffUtils.diff(old, lines(mark + after)), CONTEXT_LINES);
    if (diff.isEmpty()) {
      return;
    }
    String end = name.contains(" ") ? "\t\n" : "\n";
    terminal.out().print("--- a/" + name + end + "+++ b/" + name + end);
    Charset charset =
        "\n".getBytes(before.charset()).length == 1 ? before.charset() : StandardCharsets.UTF_8;
    for (String line : diff.subList(2, diff.size())) {
      String whole =
          line.endsWith("\n")
              ? line
              : line.startsWith("@@") ? line + "\n" : line + "\n\\ No newline at end of file\n";
      if (terminal.outIsScreen()) {
        String style =
            !terminal.wantsColor()
                ? ""
                : line.startsWith("+") ? "\033[32m" : line.startsWith("-") ? "\033[31m" : "";
        terminal.out().print(style + SafeText.ofLines(whole) + (style.isEmpty() ? "" : "\033[0m"));
      } else {
        terminal.out().writeBytes(whole.getBytes(charset));
      }
    }
  }

  /** Lines keep their endings, so that a change to one alone shows. */
  private static List<String> lines(String text) {
    return Arrays.stream(text.split("(?<=\n)", -1)).filter(line -> !line.isEmpty()).toList();
  }
}
