/**
 * Comments that hide findings: plausi's own, and those of other tools.
 *
 * <pre>{@code
 * print(totl)  # plausi: ignore[name-defined]
 * }</pre>
 */
package plausi.workspace.suppression;
