package plausi.evidence;

import org.jspecify.annotations.Nullable;
import plausi.infer.values.Value;

/**
 * Why an attribute is probably missing.
 *
 * @param receiver what the object is, or seems to be
 * @param seen whether such an object is known to arrive
 * @param meant the name of which it is a typo
 */
public record Suspicion(Value receiver, boolean seen, @Nullable String meant) {}
