/**
 * What libraries do beyond what their source shows. A data pack gives qualified names a {@link
 * plausi.infer.Trait}; a Model serves what needs logic.
 *
 * <pre>{@code
 * Point = namedtuple("Point", "x y")
 * Point(1)  # the model gives the constructor two parameters
 * }</pre>
 */
package plausi.models;
