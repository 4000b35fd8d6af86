/**
 * Values that contradict their annotations.
 *
 * <pre>{@code
 * count: int = "3"
 * }</pre>
 */
package plausi.rules.annotations;
