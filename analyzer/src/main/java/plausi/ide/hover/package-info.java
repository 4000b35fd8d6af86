/**
 * Hover, signature help and inlay hints, as plain data.
 *
 * <pre>{@code
 * area(2)  # shows area(width: int) and its docstring
 * }</pre>
 */
package plausi.ide.hover;
