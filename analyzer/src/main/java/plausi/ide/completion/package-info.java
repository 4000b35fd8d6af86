/**
 * Proposals for what is being typed.
 *
 * <pre>{@code
 * "text".up  # proposes upper
 * }</pre>
 */
package plausi.ide.completion;
