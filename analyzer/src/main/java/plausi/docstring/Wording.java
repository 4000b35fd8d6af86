package plausi.docstring;

import java.util.List;

/** The placeholders of a stub, and the details that go with them. */
public enum Wording {
  STANDARD("_summary_", "_type_"),
  /** What pystrict3's gendocstr.py writes: no variadic parameters, defaults or exceptions. */
  GENDOCSTR("<summary sentence of function in imperative>.", "<TYPE>");

  private static final String DESCRIPTION = "_description_";

  /** The words that the user is expected to replace in a standard stub. */
  public static final List<String> PLACEHOLDERS =
      List.of(STANDARD.summary, STANDARD.type, DESCRIPTION);

  final String summary;
  final String type;

  Wording(String summary, String type) {
    this.summary = summary;
    this.type = type;
  }

  String description(String name) {
    return this == STANDARD ? DESCRIPTION : "<MEANING OF " + name + ">";
  }

  /** Whether a text is still as it was generated. */
  static boolean isPlaceholder(String text) {
    if (text.indexOf('\n') >= 0) {
      return false;
    }
    boolean noted =
        text.startsWith(DESCRIPTION + " Defaults to ")
            && text.endsWith(".")
            && !text.contains(". ");
    return noted
        || PLACEHOLDERS.contains(text)
        || text.equals(GENDOCSTR.summary)
        || (text.startsWith("<MEANING OF ") && text.endsWith(">"));
  }
}
