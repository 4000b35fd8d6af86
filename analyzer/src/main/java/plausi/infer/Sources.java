package plausi.infer;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Declarations;
import plausi.flow.Flow;
import plausi.flow.NodeSearch;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.index.Summary;
import plausi.infer.values.Each;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Pattern;
import plausi.syntax.Stmt;

/** The value that an assignment, loop, import or other binding form gives its target. */
public final class Sources {
  private final Inference inference;
  private final Query<ScopeId, Set<String>> declared;

  Sources(Inference inference) {
    this.inference = inference;
    declared = inference.query(this::findDeclared, Set.of());
  }

  /**
   * The annotation of a name that a scope declares, in code that runs, without giving it a value.
   */
  public @Nullable Expr declaration(Context context, String name) {
    Flow.Variable variable = context.flow().local(name);
    return variable != null
            && variable.annotation() != null
            && declared.get(context.id()).contains(name)
        ? variable.annotation()
        : null;
  }

  private Set<String> findDeclared(ScopeId scope) {
    Context context = inference.context(scope);
    Set<String> names = new HashSet<>();
    for (Flow.Declared each : context.flow().declared()) {
      if (!inference.reachability.isRuledOut(context, each.reach())) {
        names.add(each.name());
      }
    }
    return names;
  }

  Value ofBinding(Context context, Binding binding) {
    if (binding.source() instanceof Source.Defined defined) {
      return inference.decorators.define(context, binding, defined.definition());
    }
    Value value = of(context, binding.source());
    return context.id().inStub() || !value.any(inference.containers::isMutable)
        ? value
        : afterMutations(context, binding.name(), value);
  }

  public Value of(Context context, Source source) {
    if (source instanceof Source.Assigned assigned) {
      return context.valueOf(assigned.value());
    } else if (source instanceof Source.Passed passed) {
      return inference.parameters.valueOf(context, passed.parameter(), passed.position());
    } else if (source instanceof Source.Imported imported) {
      return inference.imports.valueOf(context.id().file(), imported);
    } else if (source instanceof Source.Annotated annotated) {
      return ofAnnotated(context, annotated);
    } else if (source instanceof Source.Unpacked part) {
      return inference.elements.unpack(of(context, part.whole()), part);
    } else if (source instanceof Source.Iterated loop) {
      return inference.elements.element(context.valueOf(loop.iterable()), loop.async());
    } else if (source instanceof Source.Entered with) {
      Value entered =
          inference.calls.method(
              context.valueOf(with.manager()),
              with.async() ? "__aenter__" : "__enter__",
              Arguments.of(context.frame().depth()));
      return with.async() ? inference.elements.awaited(entered) : entered;
    } else if (source instanceof Source.Augmented update) {
      Stmt.AugmentedAssign statement = update.statement();
      return inference.containers.loosen(
          inference.operators.binary(
              context, statement.target(), statement.operator(), statement.value()));
    } else if (source instanceof Source.Caught caught
        && caught.handler().type() != null
        && !caught.handler().star()) {
      return inference.narrowing.instancesOf(context.valueOf(caught.handler().type()));
    } else if (source instanceof Source.Captured captured
        && captured.pattern() instanceof Pattern.Capture capture
        && capture.pattern() instanceof Pattern.OfClass ofClass) {
      return inference.narrowing.instancesOf(context.valueOf(ofClass.type()));
    }
    return source instanceof Source.Unparsed ? Value.UNREADABLE : Value.UNKNOWN;
  }

  private Value ofAnnotated(Context context, Source.Annotated source) {
    Expr assigned = source.value();
    String form = Nodes.lastName(source.annotation());
    if (assigned != null && form.equals("TypeAlias")) {
      return inference.annotations.alias(context, assigned);
    } else if (assigned != null && (form.equals("Final") || form.equals("ClassVar"))) {
      return context.valueOf(assigned);
    }
    if (!inference.trustsAnnotations(context.id())) {
      return assigned == null ? Value.UNKNOWN : context.valueOf(assigned);
    }
    Value declaredValue = inference.annotations.inBody(context, source.annotation());
    if (assigned == null || context.id().inStub() || !context.id().isFunction()) {
      return declaredValue;
    }
    // Annotations are not enforced, so what is really assigned counts too.
    Value actual = context.valueOf(assigned).filter(each -> !inference.containers.isMutable(each));
    return declaredValue.or(Value.union(actual.possibilities().stream().map(Value::of).toList()));
  }

  /** A container that anything changes, or is handed, may hold more than it was made with. */
  private Value afterMutations(Context context, String name, Value value) {
    List<ScopeId> mutators = inference.holders.within(context.id(), Summary.Fact.MUTATES, name);
    Flow.Variable variable = context.flow().local(name);
    boolean untouched =
        mutators.isEmpty()
            && variable != null
            && !variable.isShared()
            && (context.id().isFunction()
                || (inference.index.isComplete()
                    && !inference.index.has(Summary.Fact.MUTATES, name)));
    // A closure may hand it on, which its own scope does not see.
    if (untouched
        && !(context.id().isFunction()
            && value.any(inference.containers::isMutable)
            && Each.any(
                context.scope().children(),
                child ->
                    NodeSearch.any(
                        child.node(),
                        node -> node instanceof Expr.Name read && read.id().equals(name))))) {
      // Functions elsewhere may be handed a module's container, so its length is never trusted.
      return context.id().isFunction() && context.scope().children().isEmpty()
          ? value
          : inference.containers.withoutShape(value);
    }
    return inference.containers.withAdded(value, () -> added(context, mutators, name));
  }

  /** The elements that some scopes add to containers of a name. */
  Value added(@Nullable Context current, List<ScopeId> mutators, String name) {
    Value added = Value.NEVER;
    int budget = 4;
    for (ScopeId scope : mutators) {
      Context context =
          current != null && current.id().equals(scope) ? current : inference.context(scope);
      for (Declarations.Mutation mutation : context.scope().declarations().mutations()) {
        if (mutation.added() != null
            && Nodes.lastName(mutation.container()).equals(name)
            && budget-- > 0) {
          added = added.or(context.valueOf(mutation.added()));
        }
      }
    }
    return added;
  }
}
