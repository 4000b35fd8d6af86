package plausi.ide.docstrings;

import plausi.text.TextEdit;

/**
 * A change to offer, in two forms that give the same text.
 *
 * @param snippet in LSP snippet syntax, with a tab stop for each placeholder; it starts at the
 *     beginning of a line or at the cursor, and its lines carry their whole indentation
 */
public record DocstringAction(String title, TextEdit plain, TextEdit snippet) {}
