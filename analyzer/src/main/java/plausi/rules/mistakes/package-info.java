/**
 * Code that runs, but not as it was meant to.
 *
 * <pre>{@code
 * if name is "admin": ...
 * }</pre>
 */
package plausi.rules.mistakes;
