/**
 * Frames and dispatches JSON-RPC messages. It knows nothing of Python.
 *
 * <pre>{@code
 * area(2)  # arrives as text inside a didChange notification
 * }</pre>
 */
package plausi.lsp.rpc;
