package plausi.infer.values;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A class with all its ancestors.
 *
 * @param order the method resolution order, as far as it is known
 * @param trusted how many classes of the order certainly come before any unknown base
 * @param consistent false if Python would refuse to order the bases
 * @param metaclass null if it is not known
 */
public record Mro(
    List<ClassRef> order,
    int trusted,
    boolean complete,
    boolean consistent,
    @Nullable ClassRef metaclass,
    boolean typedDict) {}
