/**
 * The forms of a callable, and the brackets around a cursor.
 *
 * <pre>{@code
 * resize(1,   # the cursor is at the second argument
 * }</pre>
 */
package plausi.ide.calls;
