/**
 * What a rule is, and what it sees. Each rule is a file in a subpackage, with its manual page, and
 * names the exception that it predicts.
 *
 * <pre>{@code
 * 1 + "a"  # a Finding, with a code, a range and perhaps a Fix
 * }</pre>
 */
package plausi.rules;
