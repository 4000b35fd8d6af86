/**
 * The entry point, and its commands, on picocli.
 *
 * <pre>{@code
 * print(totl)  # "plausi check" on this file exits with 1
 * }</pre>
 */
package plausi.cli;
