/**
 * Works out values, lazily: names, expressions, calls, classes and annotations. Libraries take part
 * through {@link plausi.infer.Models}.
 *
 * <pre>{@code
 * def make():
 *     return [Box()]
 *
 * make()[0]  # an instance of Box
 * }</pre>
 */
package plausi.infer;
