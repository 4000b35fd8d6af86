/**
 * Docstrings that disagree with their code.
 *
 * <pre>{@code
 * def area(width):
 *     """:param size: The side."""
 * }</pre>
 */
package plausi.rules.docstrings;
