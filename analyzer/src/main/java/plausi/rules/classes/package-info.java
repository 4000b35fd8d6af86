/**
 * How classes are defined, extended and instantiated.
 *
 * <pre>{@code
 * class Shape:
 *     def area(): ...  # has no parameter for self
 * }</pre>
 */
package plausi.rules.classes;
