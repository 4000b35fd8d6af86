package plausi.infer.values;

import java.util.Set;

/** Some names; when not complete, there may be others. */
public record ExportedNames(Set<String> names, boolean complete) {}
