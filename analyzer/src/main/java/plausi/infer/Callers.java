package plausi.infer;

import java.util.ArrayList;
import java.util.List;
import plausi.flow.Binding;
import plausi.flow.Literals;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Member;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Signature;
import plausi.infer.values.Signature.Forward;
import plausi.infer.values.Signature.Slot;
import plausi.infer.values.Value;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;

/** What the project's calls pass to a function. Only a sample of many callers is read. */
public final class Callers {
  private static final int MOST_SCOPES = 12;
  private static final int MOST_CALLS = 4;
  private static final int MOST_NAMESAKES = 8;

  private final Inference inference;

  Callers(Inference inference) {
    this.inference = inference;
  }

  /** Never a value if every call leaves the parameter to its default. */
  Value passedTo(Context function, Parameter parameter, int position) {
    ScopeId id = function.id();
    if (id.kind() == ScopeId.Kind.LAMBDA
        || !inference.index.isComplete()
        || !inference.program.isProjectFile(id.file())) {
      return Value.UNKNOWN;
    }
    Sample sample = new Sample(function, parameter, position);
    if (id.isMethod() && (id.name().equals("__init__") || id.name().equals("__new__"))) {
      ClassRef owner = new ClassRef(id.parent());
      sample.read(owner.name(), callersOf(id, owner.name()));
      for (ClassRef child : inference.hierarchy.children(owner)) {
        boolean overrides = inference.members.binds(child, id.name());
        sample.read(
            overrides ? id.name() : child.name(),
            !overrides
                ? callersOf(child.scope(), child.name())
                : inference.scope(child.scope()).children().stream()
                    .map(Scope::id)
                    .filter(method -> method.name().equals(id.name()))
                    .toList());
        if (sample.isFull()) {
          break;
        }
      }
    } else {
      sample.read(id.name(), callersOf(id, id.name()));
      int underscore = id.name().indexOf('_', 2);
      for (;
          sample.calls == 0 && id.isMethod() && underscore > 0;
          underscore = id.name().indexOf('_', underscore + 1)) {
        sample.readDispatches(id.name().substring(0, underscore + 1));
      }
    }
    return !sample.seen ? Value.UNKNOWN : sample.partial ? sample.value.opened() : sample.value;
  }

  /** What a sample of the calls of a class pass for one parameter of its generated constructor. */
  public Value passedToField(ClassRef type, Signature constructor, String field) {
    int position = Each.map(constructor.slots(), Slot::name).indexOf(field);
    List<ScopeId> callers = position < 0 ? List.of() : callersOf(type.scope(), type.name());
    Value value = Value.UNKNOWN;
    for (ScopeId caller : callers.subList(0, Math.min(callers.size(), MOST_SCOPES))) {
      Context context = inference.context(caller);
      for (Expr.Call call : context.flow().calls()) {
        if (Nodes.lastName(call.callee()).equals(type.name())
            && context
                .valueOf(call.callee())
                .any(each -> each instanceof ClassObject made && made.type().equals(type))) {
          Arguments arguments = Arguments.of(context, call);
          Value named = arguments.keyword(field);
          value =
              value.or(
                  inference.containers.stored(
                      (named != null ? named : arguments.at(position)).widened()));
        }
      }
    }
    return value.concrete();
  }

  /** The scopes that call something of this name, those of the function's own file first. */
  private List<ScopeId> callersOf(ScopeId function, String name) {
    List<ScopeId> near = inference.index.scopesInFile(function.file(), Fact.CALLS, name);
    if (function.parent().isFunction()) {
      return near.stream().filter(scope -> scope.isWithin(function.parent())).toList();
    } else if (near.size() > MOST_SCOPES) {
      return near;
    }
    // Neighbours in the list tend to pass the same, so the sample is spread over all of it.
    List<ScopeId> scopes = new ArrayList<>(near);
    List<ScopeId> all = inference.index.scopes(Fact.CALLS, name);
    for (int i = 0; i < all.size(); i += all.size() / (2 * MOST_SCOPES) + 1) {
      if (!all.get(i).file().equals(function.file())) {
        scopes.add(all.get(i));
      }
    }
    return scopes;
  }

  /** The arguments found so far for one parameter. */
  private final class Sample {
    Value value = Value.NEVER;
    int calls;
    boolean seen;
    boolean partial;
    private int scopes;
    private final Context function;
    private final Parameter parameter;
    private final int position;

    Sample(Context function, Parameter parameter, int position) {
      this.function = function;
      this.parameter = parameter;
      this.position = position;
    }

    boolean isFull() {
      boolean full = scopes >= MOST_SCOPES || calls >= MOST_CALLS;
      partial |= full;
      return full;
    }

    void read(String name, List<ScopeId> callers) {
      for (ScopeId caller : callers) {
        if (isFull()) {
          return;
        }
        scopes++;
        Context context = inference.context(caller);
        for (Expr.Call call : context.flow().calls()) {
          if (Nodes.lastName(call.callee()).equals(name) && !isFull()) {
            read(context, call);
          }
        }
      }
    }

    /**
     * Reads the calls of {@code getattr(self, prefix + ...)} in the method's own classes, as
     * visitors make them.
     */
    void readDispatches(String prefix) {
      ClassRef owner = new ClassRef(function.id().parent());
      for (ScopeId dispatcher : inference.index.scopes(Fact.DISPATCHES, prefix)) {
        if (dispatcher.isMethod()
            && inference.classes.isSubclass(owner, new ClassRef(dispatcher.parent()))
            && !isFull()) {
          Context context = inference.context(dispatcher);
          for (Expr.Call call : context.flow().calls()) {
            Expr lookup =
                context.flow().versionAt(call.callee()) instanceof Binding binding
                    ? Source.expressionOf(binding.source())
                    : call.callee();
            if (lookup instanceof Expr.Call getter
                && Nodes.lastName(getter.callee()).equals("getattr")
                && getter.arguments().size() >= 2
                && Literals.prefix(context.scope(), getter.arguments().get(1).value())
                    .equals(prefix)) {
              // Each method gets only some of what the dispatcher is passed.
              partial = true;
              add(context, call, 1);
            }
          }
        }
      }
    }

    private void read(Context caller, Expr.Call call) {
      Value callee = caller.valueOf(call.callee());
      int supplied = -1;
      for (Possibility each : callee.possibilities()) {
        supplied = Math.max(supplied, suppliedBy(each));
      }
      if (supplied < 0
          && callee.isOpen()
          && call.callee() instanceof Expr.Attribute
          && (isRelated(callee) || (callee.possibilities().isEmpty() && isOnlyBearerOfName()))) {
        supplied = 1;
        partial = true;
      }
      partial |= supplied < 0 && callee.isOpen();
      if (supplied >= 0 && !inference.handlers.expects(caller, call.start(), Handlers.ANY)) {
        add(caller, call, supplied);
      }
    }

    private void add(Context caller, Expr.Call call, int supplied) {
      Arguments arguments = Arguments.of(caller, call);
      Value passed =
          (supplied > 0 ? arguments.after(Value.UNKNOWN) : arguments)
              .forParameter(parameter, position);
      value =
          passed == null
              ? value
              : value.or(inference.containers.stored(passed.widened()).concrete());
      // A caller that only hands on what it does not know itself is not worth a place in the
      // sample.
      calls += passed != null && passed.possibilities().isEmpty() ? 0 : 1;
      seen = true;
    }

    /** Whether a callee with too many overrides to list is one that this method overrides. */
    private boolean isRelated(Value callee) {
      return function.scope().selfName() != null
          && callee.any(
              each ->
                  each instanceof Bound method
                      && method.function() instanceof Def base
                      && base.scope().isMethod()
                      && inference.classes.isSubclass(
                          new ClassRef(function.id().parent()),
                          new ClassRef(base.scope().parent())));
    }

    /** How many arguments a callee puts before the caller's; -1 if it is not this function. */
    private int suppliedBy(Possibility callee) {
      ScopeId id = function.id();
      if (callee instanceof Bound method) {
        return suppliedBy(method.function()) < 0 ? -1 : 1;
      } else if (callee instanceof ClassObject type) {
        Member found =
            id.isMethod() && id.name().startsWith("__")
                ? inference.members.find(type.type(), id.name())
                : null;
        return found != null && found.owner().scope().equals(id.parent()) ? 1 : -1;
      } else if (callee instanceof Def other && other.scope().equals(id)) {
        return 0;
      }
      boolean wrapped = wraps(callee, 3);
      // A wrapper may change what it passes on.
      partial |= wrapped;
      return wrapped ? 0 : -1;
    }

    private boolean wraps(Possibility callee, int depth) {
      if (callee instanceof Wrapper wrapper) {
        return wrapper.supplied().positional() == 0 && wraps(wrapper.target(), depth);
      } else if (callee instanceof Def other && !function.scope().decorators().isEmpty()) {
        List<Signature> forms =
            other.scope().equals(function.id()) || other.closure() == null
                ? null
                : inference.signatures.of(other);
        return other.scope().equals(function.id())
            || (forms != null && forms.stream().anyMatch(form -> passesOn(form, depth)));
      }
      return false;
    }

    private boolean passesOn(Signature wrapper, int depth) {
      Forward forward = wrapper.forward();
      return forward != null
          && depth > 0
          && forward.targets().stream()
              .anyMatch(
                  target ->
                      target.supplied().positional() == wrapper.positionalSlots()
                          && (function.id().equals(target.origin())
                              || passesOn(target, depth - 1)));
    }

    private boolean isOnlyBearerOfName() {
      String name = function.id().name();
      return function.scope().selfName() != null
          && inference.index.scopes(Fact.MEMBERS, name).size() <= MOST_NAMESAKES
          && !inference.index.has(Fact.DEFINES, name)
          && !inference.program.modules().standardLibraryMentions(name);
    }
  }
}
