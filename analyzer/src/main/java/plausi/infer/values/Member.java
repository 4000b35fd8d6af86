package plausi.infer.values;

/**
 * The first class that binds a name.
 *
 * @param certain false if an unknown base may bind it first
 */
public record Member(ClassRef owner, boolean certain) {}
