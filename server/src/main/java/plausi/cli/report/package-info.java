/**
 * The output formats.
 *
 * <pre>{@code
 * print(totl)  # one entry, as text, JSON, SARIF or the like
 * }</pre>
 */
package plausi.cli.report;
