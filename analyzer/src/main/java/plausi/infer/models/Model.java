package plausi.infer.models;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.infer.Arguments;
import plausi.infer.values.Value;

/** Library behaviour that neither source nor stubs can show. */
interface Model {
  /**
   * The dotted names of the callables that this stands in for, and of the intrinsics that it makes.
   */
  List<String> names();

  /**
   * The result of one call; null to leave it to the stub.
   *
   * @param captured what an intrinsic or bound method carries; otherwise no value
   */
  @Nullable Value call(String name, Value captured, Arguments arguments);
}
