/**
 * Lines that raise on some path. Each finding shows the way there.
 *
 * <pre>{@code
 * try:
 *     size = int(text)
 * except ValueError:
 *     print("not a number")
 * return size  # unbound after the handler
 * }</pre>
 */
package plausi.rules.paths;
