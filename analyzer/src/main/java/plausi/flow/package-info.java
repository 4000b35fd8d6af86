/**
 * One scope at a time, by syntax alone: its bindings, its writes, and which bindings and tests lead
 * to each use.
 *
 * <pre>{@code
 * size = None
 * if ready:
 *     size = 1
 * print(size)  # both bindings reach this use
 * }</pre>
 */
package plausi.flow;
