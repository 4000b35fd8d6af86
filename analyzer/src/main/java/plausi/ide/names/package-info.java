/**
 * What a name means, and where it is used: definitions, references and rename.
 *
 * <pre>{@code
 * box.open()  # leads to "def open" in class Box
 * }</pre>
 */
package plausi.ide.names;
