package plausi.docstring;

import java.util.List;
import plausi.config.DocstringStyle;

/**
 * A titled part of a docstring, or one reST field.
 *
 * @param title as written; for a field, its first word
 * @param bodyLine the first line after the title and its underline
 * @param lastLine the last line that is not blank
 */
record Section(
    Kind kind,
    DocstringStyle style,
    String title,
    int firstLine,
    int bodyLine,
    int lastLine,
    List<DocEntry> entries) {
  /** What a section describes. */
  enum Kind {
    PARAMETERS,
    KEYWORDS,
    OTHER_PARAMETERS,
    /** Names under a title such as Options, which may or may not be this signature's. */
    OPTIONS,
    /** A reST field that gives a parameter's type. */
    PARAMETER_TYPE,
    ATTRIBUTES,
    RETURNS,
    RETURN_TYPE,
    YIELDS,
    YIELD_TYPE,
    RAISES,
    EXAMPLES,
    OTHER;

    boolean listsParameters() {
      return this == PARAMETERS || this == KEYWORDS || this == OTHER_PARAMETERS;
    }
  }
}
