package plausi.infer.values;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.ModuleObject;
import plausi.infer.values.Possibility.Overloads;
import plausi.infer.values.Possibility.Wrapper;

/** What stands behind a value in the source. */
public final class Origins {
  private Origins() {}

  /**
   * The scope that defines what a value is, or is an instance of; null if there is none to show.
   */
  public static @Nullable ScopeId of(Possibility value) {
    if (value instanceof Instance instance) {
      return instance.type().generated() == null ? instance.type().scope() : null;
    } else if (value instanceof ClassObject type) {
      return type.type().generated() == null ? type.type().scope() : null;
    } else if (value instanceof ModuleObject module) {
      Path file = module.module().fileToRead();
      return file == null ? null : ScopeId.module(file);
    } else if (value instanceof Bound method) {
      return of(method.function());
    } else if (value instanceof Wrapper wrapper) {
      return of(wrapper.target());
    }
    return value instanceof Def function
        ? function.scope()
        : value instanceof Overloads overloads ? overloads.forms().get(0) : null;
  }

  /** Whether a value is code or a type, as opposed to data. */
  public static boolean isDefinition(Possibility value) {
    return value instanceof Possibility.Def
        || value instanceof Possibility.ClassObject
        || value instanceof Possibility.ModuleObject
        || value instanceof Possibility.Overloads
        || value instanceof Possibility.Wrapper
        || value instanceof Possibility.Descriptor
        || value instanceof Possibility.TypeForm
        || value instanceof Possibility.Intrinsic;
  }
}
