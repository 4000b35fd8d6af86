package plausi.models;

import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.infer.Inference;
import plausi.infer.Trait;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Value;

/** What unittest and pytest do to the tests that they run. */
final class TestRunners implements Model {
  private final Inference inference;

  TestRunners(Inference inference) {
    this.inference = inference;
  }

  @Override
  public @Nullable Value parameter(Scope function, int position) {
    ScopeId id = function.id();
    return position == 0
            && id.isMethod()
            && !function.takesClass()
            && function.selfName() != null
            && inference.models.has(Trait.RECEIVES_CLASS, id.name())
        ? Value.of(new ClassObject(new ClassRef(id.parent()), false)).opened()
        : null;
  }
}
