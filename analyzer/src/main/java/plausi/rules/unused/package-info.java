/**
 * Code that nothing uses, or that never runs.
 *
 * <pre>{@code
 * import os  # and nothing reads os
 * }</pre>
 */
package plausi.rules.unused;
