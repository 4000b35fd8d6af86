package plausi.infer.models;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.infer.Arguments;
import plausi.infer.values.CallShape;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Intrinsic;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Value;

/**
 * {@code mock.patch}, which as a decorator passes a mock to the function unless it is given a
 * replacement.
 */
final class Patches implements Model {
  private static final String INJECTING = "unittest.mock.injecting";

  @Override
  public List<String> names() {
    return List.of(INJECTING, "unittest.mock._patcher.__call__", "unittest.mock._patcher.object");
  }

  @Override
  public @Nullable Value call(String name, Value captured, Arguments arguments) {
    if (name.equals(INJECTING)) {
      Value function = arguments.at(0);
      return function.any(ClassObject.class::isInstance)
          ? function.opened()
          : Functools.wrap(Wrapper.Kind.PATCH, function, CallShape.positional(1));
    }
    CallShape shape = arguments.shape();
    if (shape.morePositional() || shape.moreKeywords() || !arguments.isDecorator()) {
      return Value.UNKNOWN;
    }
    // The patcher itself is the first argument.
    boolean replaced =
        shape.positional() > (name.endsWith("object") ? 3 : 2) || shape.keywords().contains("new");
    return Value.of(new Intrinsic(replaced ? Functools.IDENTITY : INJECTING, Value.NEVER));
  }
}
