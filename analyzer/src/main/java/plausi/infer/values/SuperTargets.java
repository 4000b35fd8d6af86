package plausi.infer.values;

import java.util.List;

/**
 * Where a lookup may end.
 *
 * @param complete false if it may also end in a class that is not known
 */
public record SuperTargets(List<ClassRef> owners, boolean complete) {}
