/**
 * Attributes that an object lacks.
 *
 * <pre>{@code
 * "text".uper()
 * }</pre>
 */
package plausi.rules.attributes;
