package plausi.infer;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Placeholder;
import plausi.infer.values.Value;
import plausi.syntax.Parameter;

/** The result of calling a function that declares it, as every function of a stub does. */
public final class DeclaredCalls {
  private static final Set<String> CONTAINERS = Set.of("list", "dict", "set");

  private final Inference inference;

  DeclaredCalls(Inference inference) {
    this.inference = inference;
  }

  Value call(List<ScopeId> forms, Arguments arguments) {
    Value result = Value.NEVER;
    for (ScopeId form : inference.overloading.candidates(forms, arguments)) {
      Value declared = inference.annotations.ofResult(form);
      Value one = inference.generics.substitute(declared, solve(form, declared, arguments));
      Scope scope = inference.scope(form);
      one =
          form.inStub()
                  && declared.any(Instance.class::isInstance)
                  && (inference.builtins.isIn(form, "builtins")
                      || !declared.any(DeclaredCalls::isDictionary))
              ? one.replace(this::exactIfBuiltin)
              : one;
      result =
          result.or(
              scope.isAsync() && !scope.declarations().isGenerator()
                  ? inference.returns.coroutineOf(one)
                  : one);
    }
    return result.isNever() ? Value.UNKNOWN : result;
  }

  /**
   * Calls the {@code __init__} or {@code __new__} of a stub's class, to learn the type arguments.
   */
  Value construct(List<ScopeId> forms, ClassObject type, Arguments arguments) {
    List<Value> variables =
        inference.classes.parameterisation(type.type()).parameters().stream()
            .map(name -> Value.of(new Placeholder(name)))
            .toList();
    Value generic = Value.of(new Instance(type.type(), variables, type.exact(), null));
    Arguments all = arguments.after(Value.UNKNOWN);
    Value result = Value.NEVER;
    for (ScopeId form : inference.overloading.candidates(forms, all)) {
      Value declared =
          form.name().equals("__new__")
              ? inference.annotations.ofResult(form)
              : inference.annotations.ofParameter(form, 0);
      if (declared.only() instanceof Instance named && named.type().equals(type.type())) {
        declared = Value.of(new Instance(type.type(), named.arguments(), type.exact(), null));
      } else if (!(declared.only() instanceof Instance named
          && form.name().equals("__new__")
          && !inference.classes.isSubclass(type.type(), named.type()))) {
        declared = generic;
      }
      Map<String, Value> solutions = new HashMap<>();
      if (form.parent().equals(type.type().scope())) {
        solveFromArguments(form, Generics.variablesIn(declared), all, 1, solutions);
      }
      result = result.or(inference.generics.substitute(declared, solutions));
    }
    return result.isNever() ? Value.UNKNOWN : result;
  }

  private static boolean isDictionary(Possibility value) {
    return value instanceof Instance instance && instance.type().name().equals("dict");
  }

  private Value exactIfBuiltin(Possibility value) {
    return Value.of(
        value instanceof Instance instance
                && !instance.exact()
                && CONTAINERS.contains(instance.type().name())
                && inference.builtins.isIn(instance.type().scope(), "builtins")
            ? new Instance(instance.type(), instance.arguments(), true, null)
            : value);
  }

  private Map<String, Value> solve(ScopeId form, Value declared, Arguments arguments) {
    List<String> wanted = Generics.variablesIn(declared);
    if (wanted.isEmpty()) {
      return Map.of();
    }
    Map<String, Value> solutions = new HashMap<>();
    if (form.isMethod() && inference.scope(form).selfName() != null) {
      Value self = arguments.at(0);
      for (Possibility each : self.possibilities()) {
        inference
            .generics
            .solutionsFor(each, new ClassRef(form.parent()))
            .forEach(
                (name, value) ->
                    solutions.merge(
                        name, value.derivedFrom(self).symbolicIf(self.isSymbolic()), Value::or));
      }
      wanted.removeAll(solutions.keySet());
    }
    solveFromArguments(form, wanted, arguments, 0, solutions);
    return solutions;
  }

  private void solveFromArguments(
      ScopeId form,
      List<String> wanted,
      Arguments arguments,
      int first,
      Map<String, Value> solutions) {
    List<Parameter> parameters = inference.scope(form).parameters();
    Map<String, Value> found = new HashMap<>();
    for (int i = first; i < parameters.size() && !wanted.isEmpty(); i++) {
      Value declared = inference.annotations.ofParameter(form, i);
      if (!Collections.disjoint(Generics.variablesIn(declared), wanted)) {
        Value passed = arguments.forParameter(parameters.get(i), i);
        if (parameters.get(i).kind() == Parameter.Kind.VAR_POSITIONAL
            && !arguments.shape().morePositional()) {
          passed = arguments.count() > i ? arguments.from(i) : null;
        }
        if (passed != null) {
          inference.generics.solve(declared, passed, found, arguments.depth());
        }
      }
    }
    found.forEach(
        (name, value) -> solutions.putIfAbsent(name, value.isNever() ? Value.UNKNOWN : value));
  }
}
