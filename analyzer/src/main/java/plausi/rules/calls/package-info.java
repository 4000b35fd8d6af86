/**
 * Calls that are refused.
 *
 * <pre>{@code
 * len([], [])
 * }</pre>
 */
package plausi.rules.calls;
