/**
 * Limits on the size of functions, all off by default.
 *
 * <pre>{@code
 * def draw(a, b, c, d, e, f, g, h, i, j, k): ...
 * }</pre>
 */
package plausi.rules.size;
