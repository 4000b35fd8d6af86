package plausi.models;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.infer.Arguments;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Signature;
import plausi.infer.values.Value;

/**
 * Library behaviour that needs logic. A model overrides only the hooks of {@link Models} that it
 * has a use for.
 */
interface Model {
  /**
   * The qualified names of the callables that this stands in for, and of the intrinsics that it
   * makes.
   */
  default List<String> names() {
    return List.of();
  }

  /**
   * The result of one call; null to leave it to the source or stub.
   *
   * @param captured what an intrinsic or bound method carries; otherwise no value
   */
  default @Nullable Value call(String name, Value captured, Arguments arguments) {
    return null;
  }

  default @Nullable Value attribute(Possibility receiver, String name) {
    return null;
  }

  default @Nullable Value memberOf(ClassRef owner, String name, Value written) {
    return null;
  }

  default @Nullable Value parameter(Scope function, int position) {
    return null;
  }

  default boolean generates(ClassRef type, String name) {
    return false;
  }

  /** The constructor that a class's own statement generates. */
  default Optional<List<Signature>> constructor(ClassRef type) {
    return Optional.empty();
  }
}
