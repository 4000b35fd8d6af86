/**
 * Matters of discipline, off by default.
 *
 * <pre>{@code
 * exec(text)
 * }</pre>
 */
package plausi.rules.style;
