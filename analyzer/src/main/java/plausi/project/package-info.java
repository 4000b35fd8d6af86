/**
 * The files under analysis, and the interface through which imports are resolved.
 *
 * <pre>{@code
 * import shapes  # a Resolution: found, opaque or missing
 * }</pre>
 */
package plausi.project;
