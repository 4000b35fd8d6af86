package plausi.infer.values;

import java.util.Set;

/**
 * What a library's machinery makes of a class.
 *
 * @param generated its methods are made from its fields, as a dataclass's are
 * @param slots it is given {@code __slots__} for its fields
 * @param initOnly the fields that the constructor takes, and that no instance keeps
 */
public record ClassTraits(boolean generated, boolean frozen, boolean slots, Set<String> initOnly) {
  public static final ClassTraits NONE = new ClassTraits(false, false, false, Set.of());
}
