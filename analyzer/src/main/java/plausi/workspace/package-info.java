/**
 * Projects, open buffers and background indexing, for the server and the command line.
 *
 * <pre>{@code
 * import shapes  # an unsaved edit to shapes.py rechecks this file
 * }</pre>
 */
package plausi.workspace;
