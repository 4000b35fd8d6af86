/**
 * The Language Server Protocol, on lsp4j: documents, settings and diagnostics.
 *
 * <pre>{@code
 * print(totl)  # published as a diagnostic as it is typed
 * }</pre>
 */
package plausi.lsp;
