package plausi.infer;

import java.util.List;
import plausi.infer.Presences.Presence;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bag;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Value;
import plausi.scope.Summary.Fact;
import plausi.syntax.Nodes;

/** Whether a function, a wrapper or a namespace has an attribute that its class does not show. */
final class CallablePresences {
  private final Inference inference;

  CallablePresences(Inference inference) {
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
      boolean project = inference.imports.inProject(function.scope());
      if (!plain
          || Presences.isDunder(name)
          || inference
              .writes
              .computedTargets()
              .receivers()
              .contains(new Def(function.scope(), null))
          || (!project && inference.libraries.mayAttach(function.scope(), name))) {
        return Presence.DYNAMIC;
      }
      return Presence.ABSENT;
    } else if (receiver instanceof Wrapper wrapper) {
      boolean copied =
          wrapper.kind() != Wrapper.Kind.PARTIAL
              || inference.writes.computedTargets().receivers().contains(wrapper);
      return copied
          ? inference.presences.of(wrapper.target(), name) == Presence.ABSENT
                  || isOnlyDecoratedBy(wrapper)
              ? absentUnlessDunder(name)
              : Presence.DYNAMIC
          : name.equals("__name__") ? Presence.ABSENT : absentUnlessDunder(name);
    } else if (receiver instanceof Bag) {
      return (inference.index.has(Fact.MENTIONS, name)
                  && inference.writes.computedTargets().unknown())
              || inference.writes.computedTargets().receivers().contains(receiver)
          ? Presence.DYNAMIC
          : absentUnlessDunder(name);
    }
    return Presence.OPAQUE;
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
    return Presences.isDunder(name) ? Presence.DYNAMIC : Presence.ABSENT;
  }
}
