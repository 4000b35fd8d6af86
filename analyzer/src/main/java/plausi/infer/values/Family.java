package plausi.infer.values;

import java.util.List;
import java.util.Set;

/**
 * The classes that may contribute to an instance of a class or of one of its subclasses.
 *
 * @param others the subclasses and their ancestors, less the class's own lineage
 * @param fromLibraries those of the others that the project's index does not cover
 * @param mixed the subclasses that name several bases
 * @param complete false if a subclass has an unknown base, or is built by a call
 */
public record Family(
    List<ClassRef> descendants,
    Set<ClassRef> others,
    List<ClassRef> fromLibraries,
    List<ClassRef> mixed,
    boolean complete) {}
