/**
 * The actions that write and repair docstrings.
 *
 * <pre>{@code
 * def area(width):
 *     """  # completes to a docstring with an entry for width
 * }</pre>
 */
package plausi.ide.docstrings;
