/**
 * Decoding, lines, ranges and edits. Offsets count UTF-16 units.
 *
 * <pre>{@code
 * # -*- coding: latin-1 -*-
 * name = "x"  # the first line says how these bytes are read
 * }</pre>
 */
package plausi.text;
