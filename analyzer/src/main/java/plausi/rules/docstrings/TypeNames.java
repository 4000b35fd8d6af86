package plausi.rules.docstrings;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Value;

/** Writes an inferred value as the type in a docstring. */
final class TypeNames {
  /** A longer union lists what callers happen to pass, and not what the function is for. */
  private static final int MOST_ALTERNATIVES = 3;

  private TypeNames() {}

  /** Null if nothing is known but that it may be None, or if no short name fits. */
  static @Nullable String of(Inference inference, Value value) {
    Set<String> sorted = new TreeSet<>();
    for (Possibility each : value.withoutNone().possibilities()) {
      String name = of(inference, each);
      if (name == null) {
        return null;
      }
      sorted.add(name);
    }
    if (sorted.isEmpty() || sorted.size() > MOST_ALTERNATIVES) {
      return null;
    }
    List<String> names = new ArrayList<>(sorted);
    if (value.any(Possibility.None.class::isInstance)) {
      names.add("None");
    }
    return String.join(" | ", names);
  }

  private static @Nullable String of(Inference inference, Possibility value) {
    if (value instanceof Possibility.Def
        || value instanceof Possibility.Overloads
        || value instanceof Possibility.Bound
        || value instanceof Possibility.Wrapper) {
      return "Callable";
    } else if (value instanceof Possibility.ClassObject) {
      return "type";
    }
    ClassRef type = inference.builtins.classOf(value);
    // A stub's private classes do not exist at run time.
    if (type == null || (type.scope().inStub() && type.name().startsWith("_"))) {
      return null;
    }
    return type.name().equals("GeneratorType") ? "Iterator" : type.name();
  }
}
