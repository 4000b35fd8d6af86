/**
 * The commands that print the manual and the schema.
 *
 * <pre>{@code
 * print(totl)  # "plausi explain name-defined" describes its finding
 * }</pre>
 */
package plausi.cli.manual;
