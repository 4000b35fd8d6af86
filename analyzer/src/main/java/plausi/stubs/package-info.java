/**
 * Writes stubs from inferred types, and compares them with an imported module.
 *
 * <pre>{@code
 * def double(n=1):  # becomes: def double(n: int = ...)
 *     return n * 2
 * }</pre>
 */
package plausi.stubs;
