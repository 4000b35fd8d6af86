/**
 * Reads a notebook's cells as one module.
 *
 * <pre>{@code
 * %time total = sum(rows)  # the magic is set aside, and total is bound
 * }</pre>
 */
package plausi.workspace.notebook;
