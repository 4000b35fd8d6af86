package plausi.ide.docstrings;

import plausi.text.Range;

/**
 * A stub to offer after opening triple quotes.
 *
 * @param range the literal as typed, with any closing quotes that the editor added; on one line
 * @param filterText what stands between the start of the range and the cursor
 * @param plain the whole literal, each further line with its whole indentation
 * @param snippet the same in LSP snippet syntax
 * @param indent that of the line being typed
 */
public record DocstringCompletion(
    Range range, String filterText, String plain, String snippet, String indent) {
  /** The snippet for an editor that indents each further line like the first. */
  public String relativeSnippet() {
    return snippet.replace("\n" + indent, "\n").replace("\r" + indent, "\r");
  }
}
