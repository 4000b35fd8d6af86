/**
 * Compares two checked states of a project: which findings are new, and which edit caused each.
 * Files are named by their paths from the repository's top.
 *
 * <pre>{@code
 * def area(side, unit): ...  # was area(side)
 * area(3)                    # new, since area() gained the parameter 'unit'
 * }</pre>
 */
package plausi.cli.changes;
