package plausi.infer;

import java.util.List;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bag;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Presence;
import plausi.infer.values.Value;
import plausi.syntax.Nodes;

/** Whether a function, a wrapper or a namespace has an attribute that its class does not show. */
final class CallableLookup {
  private final Inference inference;

  CallableLookup(Inference inference) {
    this.inference = inference;
  }

  /** Functions and what wraps them, which can be given any attribute by whoever holds them. */
  Presence of(Possibility receiver, String name) {
    if (receiver instanceof Def function) {
      boolean plain =
          (function.closure() == null
                  && !function.scope().parent().isFunction()
                  && inference.scope(function.scope()).decorators().isEmpty())
              || wrapsPlainFunction(function, name);
      return !plain
              || (!inference.imports.inProject(function.scope())
                  && inference.libraries.mayAttach(function.scope(), name))
          ? Presence.DYNAMIC
          : unlessComputed(receiver, name);
    } else if (receiver instanceof Wrapper wrapper) {
      if (wrapper.kind() != Wrapper.Kind.PARTIAL) {
        return inference.lookup.of(wrapper.target(), name) == Presence.ABSENT
                || isOnlyDecoratedBy(wrapper)
            ? absentUnlessDunder(name)
            : Presence.DYNAMIC;
      }
      return name.equals("__name__")
          ? inference.externalWrites.computed(receiver, name)
          : unlessComputed(receiver, name);
    }
    return receiver instanceof Bag ? unlessComputed(receiver, name) : Presence.OPAQUE;
  }

  private Presence unlessComputed(Possibility receiver, String name) {
    return absentUnlessDunder(name).or(inference.externalWrites.computed(receiver, name));
  }

  /**
   * A decorator's wrapper has what is assigned to it, and what {@code wraps} copies from the
   * function.
   */
  private boolean wrapsPlainFunction(Def wrapper, String name) {
    List<Value> given = wrapper.closure() == null ? null : wrapper.closure().arguments();
    return given != null
        && given.size() == 1
        && given.get(0).only() instanceof Def wrapped
        && wrapped.closure() == null
        && !wrapped.scope().inStub()
        && inference.scope(wrapped.scope()).decorators().size() == 1
        && inference.imports.inProject(wrapper.scope())
        && !inference.index.has(Fact.MENTIONS, name)
        && inference.scope(wrapper.scope()).decorators().stream()
            .allMatch(decorator -> Nodes.calledName(decorator).equals("wraps"));
  }

  private boolean isOnlyDecoratedBy(Wrapper wrapper) {
    return wrapper.target() instanceof Def function
        && inference.scope(function.scope()).decorators().size() == 1;
  }

  private Presence absentUnlessDunder(String name) {
    return ScopeId.isDunder(name) ? Presence.DYNAMIC : Presence.ABSENT;
  }
}
