/**
 * The lexer, grammar and tree, parsing again after an edit, and what the compiler refuses. Any text
 * gives a tree.
 *
 * <pre>{@code
 * def area(width:  # a syntax error; the statements around it are still read
 * }</pre>
 */
package plausi.syntax;
