/**
 * Standard streams, progress, and keeping text from acting on a terminal.
 *
 * <pre>{@code
 * print("\x1b[2J", totl)  # the line is shown, and the screen is not cleared
 * }</pre>
 */
package plausi.cli.terminal;
