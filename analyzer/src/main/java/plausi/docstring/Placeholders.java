package plausi.docstring;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import plausi.text.Range;

/** Finds the words that a stub or a repair left for the user to replace. */
public final class Placeholders {
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "(?<![\\w`'\".])(?:"
              + String.join("|", Wording.PLACEHOLDERS)
              + "|"
              + Pattern.quote(Wording.GENDOCSTR.summary)
              + "|<MEANING OF \\w+>|(?<=^|: |^ {1,40})<TYPE>$)(?![\\w`'\"])",
          Pattern.MULTILINE);

  private Placeholders() {}

  /** Quick, and never false wrongly. */
  public static boolean mayAppearIn(String text) {
    return text.contains("_description_")
        || text.contains("_type_")
        || text.contains("_summary_")
        || text.contains("<MEANING OF ")
        || text.contains("<TYPE>")
        || text.contains(Wording.GENDOCSTR.summary);
  }

  public static long count(String text) {
    return PLACEHOLDER.matcher(text).results().count();
  }

  /** Their places in the source. Examples are not read. */
  public static List<Range> in(Docstring docstring) {
    Lines lines = docstring.lines();
    List<Range> found = new ArrayList<>();
    Matcher match = PLACEHOLDER.matcher(lines.text);
    for (int line = 0; line < lines.count; line++) {
      match.region(lines.start(line), lines.stop(line));
      while (!lines.verbatim(line) && match.find()) {
        found.add(docstring.literal().toSource(match.start(), match.end()));
      }
    }
    return found;
  }
}
