/**
 * What inference gives: immutable data that holds no positions.
 *
 * <pre>{@code
 * size = 1 if small else None  # a closed Value of two possibilities
 * }</pre>
 */
package plausi.infer.values;
