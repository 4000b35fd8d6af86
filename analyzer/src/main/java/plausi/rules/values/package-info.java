/**
 * Values of known shape: formats and unpacking.
 *
 * <pre>{@code
 * first, second = 1, 2, 3
 * }</pre>
 */
package plausi.rules.values;
