/**
 * The commands that write docstrings.
 *
 * <pre>{@code
 * def area(width): ...  # "plausi docstrings --write" gives it one
 * }</pre>
 */
package plausi.cli.docstrings;
