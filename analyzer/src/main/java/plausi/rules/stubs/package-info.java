/**
 * Compares a stub with its source.
 *
 * <pre>{@code
 * def area(width, height): ...  # in shapes.pyi, where shapes.py takes one
 * }</pre>
 */
package plausi.rules.stubs;
