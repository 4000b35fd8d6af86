/**
 * Operations that a value does not support.
 *
 * <pre>{@code
 * for digit in 123: ...
 * }</pre>
 */
package plausi.rules.operations;
