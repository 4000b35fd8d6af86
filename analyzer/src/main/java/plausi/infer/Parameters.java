package plausi.infer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Declarations;
import plausi.flow.Flow;
import plausi.flow.Literals;
import plausi.flow.Scope;
import plausi.flow.Source;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Frame;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Value;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;

/** What a function's parameters hold. */
public final class Parameters {
  private final Inference inference;

  Parameters(Inference inference) {
    this.inference = inference;
  }

  Value valueOf(Context context, Parameter parameter, int position) {
    if (parameter.kind() == Parameter.Kind.VAR_POSITIONAL) {
      return inference.builtins.instance("tuple");
    } else if (parameter.kind() == Parameter.Kind.VAR_KEYWORD) {
      return inference.builtins.instance("dict", Builtins.scalar("str"), Value.UNKNOWN);
    }
    List<Value> arguments = context.frame().arguments();
    Value passed =
        arguments != null && position < arguments.size() ? arguments.get(position) : null;
    if (passed != null && !passed.possibilities().isEmpty()) {
      return passed;
    }
    Value known = declared(context, parameter, position);
    if (known != null) {
      return known.symbolicIf(passed == null && arguments != null);
    } else if (arguments != null) {
      return passed == null ? Value.ARGUMENT : passed;
    }
    // With no caller in sight, a default that is no mere placeholder is all that is known to
    // arrive.
    boolean onlyDefault =
        parameter.defaultValue() != null
            && !isPlaceholder(parameter.defaultValue())
            && inference.index.isComplete()
            && !context.id().name().startsWith("__")
            && !inference.index.has(Fact.CALLS, context.id().name());
    Value observed =
        onlyDefault ? Value.NEVER : inference.callers.passedTo(context, parameter, position);
    Value all =
        parameter.defaultValue() == null
            ? observed
            : observed.or(defaultOf(new Def(context.id(), null), parameter));
    return all.withoutNone().isNever() ? all.opened().observed() : all.observed();
  }

  /**
   * What a parameter's annotation, or its place in a method, says that it holds; null if nothing.
   */
  private @Nullable Value declared(Context context, Parameter parameter, int position) {
    Value injected = inference.models.parameter(context.scope(), position);
    if (injected != null) {
      return injected;
    }
    Value self =
        position > 0
            ? null
            : context.scope().selfName() != null ? self(context, parameter) : attachedSelf(context);
    // A metaclass's methods get one of its instances, though type[Meta] is often written for it.
    if (parameter.annotation() == null
        || !inference.trustsAnnotations(context.id())
        || (self != null
            && context.id().isMethod()
            && inference.classes.derivesFrom(new ClassRef(context.id().parent()), "type"))) {
      return self;
    }
    Value annotated = inference.annotations.ofParameter(context.id(), position);
    Value declared = inference.generics.erase(annotated);
    if (declared.possibilities().isEmpty()) {
      return self != null ? self : annotated.isUnreadable() ? Value.UNREADABLE : null;
    }
    // Arrays are passed wherever numbers are.
    Value loose =
        declared.possibilities().contains(Literal.any("float")) ? declared.opened() : declared;
    return Literals.isNone(parameter.defaultValue()) ? loose.or(Value.NONE) : loose;
  }

  private @Nullable Value self(Context context, Parameter parameter) {
    Scope method = context.scope();
    ClassRef owner = new ClassRef(context.id().parent());
    String name = parameter.name().text();
    if (method.takesClass()) {
      return Value.of(new ClassObject(owner, false));
    }
    if (Each.any(
        method.declarations().writes(),
        write -> Nodes.lastName(write.site()).equals("__class__"))) {
      return Value.UNKNOWN;
    }
    Value instance = Value.of(new Instance(owner, false));
    if (name.equals("self") || inference.classes.derivesFrom(owner, "type")) {
      return instance;
    }
    // Under another name, it may be a helper of the class body, or be bound by some decorator.
    boolean plain =
        !name.endsWith("cls")
            && !name.endsWith("lass")
            && (method.decorators().isEmpty() || method.hasDecorator("property"));
    if (!plain || isCalledOnClass(context)) {
      return null;
    }
    return inference.index.isComplete()
            && !inference.index.has(Fact.USES, owner.name() + " " + context.id().name())
        ? instance
        : instance.opened();
  }

  /**
   * The instance that a function gets because its decorator makes it a method, with {@code
   * setattr}.
   */
  private @Nullable Value attachedSelf(Context function) {
    List<Expr> decorators = function.scope().decorators();
    if (decorators.size() != 1
        || !function.id().parent().isModule()
        || !(function.outer().valueOf(decorators.get(0)).only() instanceof Def decorator)
        || decorator.scope().inStub()) {
      return null;
    }
    Context body = inference.context(decorator.blindFrame());
    for (Declarations.Write write : body.scope().declarations().writes()) {
      if (write.site() instanceof Expr.Call call
          && call.arguments().size() == 3
          && body.flow().versionAt(call.arguments().get(2).value()) instanceof Binding binding
          && binding.source() instanceof Source.Passed
          && body.valueOf(write.receiver()).only() instanceof ClassObject host) {
        return Value.of(new Instance(host.type(), false)).opened();
      }
    }
    return null;
  }

  private boolean isCalledOnClass(Context method) {
    Flow.Variable variable = method.outer().flow().local(method.id().name());
    return variable == null
        || variable.isShared()
        || inference
            .index
            .scopesInFile(method.id().file(), Fact.CALLS, method.id().name())
            .contains(method.id().parent());
  }

  private static boolean isPlaceholder(Expr value) {
    return !(value instanceof Expr.Call)
        && !(value instanceof Expr.Str text && !text.value().isEmpty());
  }

  /** A parameter's default; unknown if it has none. */
  Value defaultOf(Def function, Parameter parameter) {
    Expr expression = parameter.defaultValue();
    if (expression == null) {
      return Value.UNKNOWN;
    }
    Value literal = Expressions.literal(expression);
    if (literal != null) {
      return literal;
    }
    Frame outer =
        function.closure() == null
            ? Frame.general(function.scope().parent())
            : function.closure().enclosing(function.scope().parent());
    Value value = inference.containers.loosen(inference.context(outer).valueOf(expression));
    // A sentinel stands for an argument that was left out, and says nothing of the others.
    return value.any(
            each ->
                each instanceof Instance instance
                    && inference.builtins.is(instance.type(), "object"))
        ? Value.UNKNOWN
        : value;
  }
}
