/**
 * Reads, checks, writes and repairs numpy, Google and reST docstrings, one file at a time.
 *
 * <pre>{@code
 * def area(width):
 *     """:param size: read as an entry, which names no parameter."""
 * }</pre>
 */
package plausi.docstring;
