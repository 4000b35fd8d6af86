/**
 * The findings that a project has accepted.
 *
 * <pre>{@code
 * print(totl)  # stays accepted when its line moves
 * }</pre>
 */
package plausi.workspace.baseline;
