package plausi.infer.values;

import java.util.List;
import plausi.infer.values.Possibility.ClassObject;

/**
 * What a class statement says.
 *
 * @param readable how many bases come before the first that is not known for certain; -1 if all are
 */
public record ClassHeader(
    List<ClassObject> bases, int readable, Value metaclass, boolean protocol, boolean typedDict) {}
