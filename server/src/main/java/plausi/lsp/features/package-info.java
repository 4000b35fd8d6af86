/**
 * Thin adapters from requests to the ide packages.
 *
 * <pre>{@code
 * area(2)  # a hover request here asks ide.hover
 * }</pre>
 */
package plausi.lsp.features;
