/**
 * Reports what the parser and the compiler refuse.
 *
 * <pre>{@code
 * return 1  # outside a function
 * }</pre>
 */
package plausi.rules.syntax;
