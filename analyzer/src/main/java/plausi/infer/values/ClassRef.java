package plausi.infer.values;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;

/**
 * A class. One made by {@code namedtuple} has the scope of {@code typing.NamedTuple}, and its own
 * name and fields.
 */
public record ClassRef(ScopeId scope, @Nullable Fields generated) {
  /** What a call to {@code namedtuple} was given. */
  public record Fields(String className, List<String> names, int defaults) {}

  public ClassRef(ScopeId scope) {
    this(scope, null);
  }

  public String name() {
    return generated == null ? scope.name() : generated.className;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ClassRef that
        && scope.equals(that.scope)
        && Objects.equals(generated, that.generated);
  }

  @Override
  public int hashCode() {
    return scope.hashCode() + Objects.hashCode(generated);
  }
}
