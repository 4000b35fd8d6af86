package plausi.infer;

import java.util.List;
import plausi.flow.Flow;
import plausi.flow.NodeSearch;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Descriptor;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Possibility.Overloads;
import plausi.infer.values.Possibility.Placeholder;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Value;
import plausi.syntax.Expr;

/** Sends each kind of callee to the part of inference that knows its result. */
public final class Calls {
  private final Inference inference;

  Calls(Inference inference) {
    this.inference = inference;
  }

  public Value call(Value callee, Arguments arguments) {
    Value present = callee.withoutNone();
    if (present.possibilities().isEmpty()) {
      return present.unknown();
    }
    Value result = present.map(each -> call(each, arguments));
    return result.isNever()
        ? result.unknown()
        : result.symbolicIf(callee.isSymbolic() && present.any(ClassObject.class::isInstance));
  }

  /** Calls a special method, which Python looks up on the class. */
  public Value method(Value receiver, String name, Arguments arguments) {
    Value present = receiver.withoutNone();
    Value result =
        present.map(
            each -> {
              if (each instanceof ClassObject type) {
                return name.equals("__iter__") && inference.models.isEnum(type.type())
                    ? inference.builtins.instance(
                        "types.GeneratorType", Value.of(new Instance(type.type(), type.exact())))
                    : Value.UNKNOWN;
              }
              return call(inference.attributes.get(Value.of(each), name), arguments);
            });
    return result.isNever() ? result.unknown() : result;
  }

  private Value call(Possibility callee, Arguments arguments) {
    Value modelled = inference.models.call(callee, arguments);
    if (modelled != null) {
      return modelled;
    } else if (callee instanceof Bound method) {
      Value result = call(method.function(), arguments.after(Value.of(method.self())));
      return isDefaultForSubclasses(method) ? result.opened() : result;
    } else if (callee instanceof Def function) {
      return callFunction(function, arguments);
    } else if (callee instanceof Overloads overloads) {
      return inference.declaredCalls.call(overloads.forms(), arguments);
    } else if (callee instanceof ClassObject type) {
      return inference.constructors.construct(type, arguments);
    } else if (callee instanceof Wrapper wrapper) {
      return callWrapper(wrapper, arguments);
    } else if (callee instanceof Instance instance) {
      // Only a function is followed, since objects may name each other as their __call__ without
      // end.
      return inference
          .attributes
          .get(Value.of(instance), "__call__")
          .map(each -> each instanceof Bound ? call(each, arguments) : Value.UNKNOWN);
    }
    return Value.UNKNOWN;
  }

  private Value callFunction(Def function, Arguments arguments) {
    if (function.scope().inStub()) {
      return inference.declaredCalls.call(List.of(function.scope()), arguments);
    }
    // A decorator's annotation claims that the signature is kept, even where it is not.
    if (!arguments.isDecoration() && inference.returns.isDeclared(function.scope())) {
      Value declared = inference.declaredCalls.call(List.of(function.scope()), arguments);
      // "str" and "float" are often written for whatever acts like one, and a combinator's T for
      // any result.
      boolean loose =
          declared.any(Literal.class::isInstance)
              || (function.scope().parent().isFunction()
                  && inference
                      .annotations
                      .ofResult(function.scope())
                      .any(Placeholder.class::isInstance));
      return loose ? declared.or(inference.returns.call(function, arguments)) : declared;
    }
    return inference.returns.call(function, arguments);
  }

  private Value callWrapper(Wrapper wrapper, Arguments arguments) {
    Possibility target = wrapper.target();
    return switch (wrapper.kind()) {
      case CACHE -> call(target, arguments);
      case PARTIAL -> call(target, arguments.after(wrapper.supplied()));
      case PATCH -> call(target, Arguments.unknown(arguments.depth()));
      case UNREAD ->
          target instanceof Descriptor ? Value.UNKNOWN : call(target, arguments).opened();
      case CONTEXT_MANAGER ->
          inference.builtins.instance(
              "contextlib._GeneratorContextManager",
              inference.elements.element(call(target, arguments), false));
      case ASYNC_CONTEXT_MANAGER ->
          inference.builtins.instance(
              "contextlib._AsyncGeneratorContextManager",
              inference.elements.element(call(target, arguments), true));
      case DISPATCH -> Value.UNKNOWN;
    };
  }

  /**
   * A method that only returns an empty or constant value, and is overridden, is there to be
   * replaced.
   */
  private boolean isDefaultForSubclasses(Bound method) {
    if (!(method.self() instanceof Instance self)
        || self.exact()
        || !(method.function() instanceof Def function)
        || function.scope().inStub()
        || !function.scope().isMethod()) {
      return false;
    }
    Flow flow = inference.scope(function.scope()).flow();
    Expr result =
        flow.returns().size() == 1 && flow.calls().isEmpty() ? flow.returns().get(0).value() : null;
    return result != null
        && !NodeSearch.any(result, Expr.Name.class::isInstance)
        && !inference.returns.isDeclared(function.scope())
        && !inference
            .hierarchy
            .overriders(new ClassRef(function.scope().parent()), function.scope().name())
            .isEmpty();
  }
}
