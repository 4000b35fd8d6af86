/**
 * Names that are not bound, or are bound again.
 *
 * <pre>{@code
 * print(totl)
 * }</pre>
 */
package plausi.rules.names;
