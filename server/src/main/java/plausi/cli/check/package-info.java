/**
 * The check and pystrict3 commands: what to check, running it, fixes and baselines.
 *
 * <pre>{@code
 * print(totl)  # "plausi check --why main.py:1" explains this line
 * }</pre>
 */
package plausi.cli.check;
