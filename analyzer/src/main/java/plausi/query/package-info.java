/**
 * The cache of memoised queries, and its repair after a change.
 *
 * <pre>{@code
 * def area(width):
 *     return width  # an edit here recomputes only what read this body
 * }</pre>
 */
package plausi.query;
