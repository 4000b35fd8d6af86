package plausi.rules.stubs;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.Scope;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** Compares what kind of function or property a stub and its code each define. */
final class FunctionComparison {
  private FunctionComparison() {}

  static @Nullable String propertyFault(Declared declared, Declared actual) {
    if (declared.kind() == Declared.Kind.FUNCTION || actual.kind() == Declared.Kind.FUNCTION) {
      return "is a property in the "
          + ParameterComparison.sides(declared.kind() == Declared.Kind.PROPERTY);
    }
    Expr type =
        declared.annotation() instanceof Expr.Subscript applied
            ? applied.value()
            : declared.annotation();
    boolean writable =
        declared.hasDecorator("setter") || (type != null && !Nodes.lastName(type).equals("Final"));
    return writable
            && !actual.hasDecorator("setter")
            && !actual.hasDecorator("cached_property")
            && !actual.hasDecorator("abstractmethod")
        ? "can be set in the stub, but is a read-only property in the code"
        : null;
  }

  static List<ParameterComparison.Fault> faults(List<Scope> forms, Scope code) {
    Scope stub = forms.get(0);
    String name = code.id().name();
    if (code.id().isMethod() && !name.equals("__new__") && !binding(stub).equals(binding(code))) {
      return List.of(
          new ParameterComparison.Fault(
              Difference.Kind.OTHER,
              "is " + binding(stub) + " in the stub, but " + binding(code) + " in the code"));
    } else if (code.id().inStub()
        && ParameterComparison.named(code).isEmpty()
        && ParameterComparison.has(code, Parameter.Kind.VAR_POSITIONAL)
        && ParameterComparison.has(code, Parameter.Kind.VAR_KEYWORD)) {
      // The interpreter could not tell.
      return List.of();
    }
    List<ParameterComparison.Fault> faults = new ArrayList<>(ParameterComparison.of(forms, code));
    if (stub.isAsync() != code.isAsync()
        && !code.declarations().isGenerator()
        && !returnsAwaitable(stub.isAsync() ? code : stub)) {
      faults.add(
          new ParameterComparison.Fault(
              Difference.Kind.OTHER,
              "is async in the " + ParameterComparison.sides(stub.isAsync())));
    }
    return faults;
  }

  /** Whether a plain function may hand back a coroutine, and so pass for an async one. */
  private static boolean returnsAwaitable(Scope function) {
    Expr declared =
        function.node() instanceof Stmt.FunctionDef definition ? definition.returns() : null;
    return (declared != null
            && function.tree().textOf(declared).matches("(?s).*(Awaitable|Coroutine).*"))
        || function.flow().returns().stream()
            .anyMatch(
                exit ->
                    exit.value() instanceof Expr.Call
                        || exit.value() instanceof Expr.Name
                        || exit.value() instanceof Expr.Attribute);
  }

  private static String binding(Scope method) {
    return method.hasDecorator("staticmethod")
        ? "a static method"
        : method.takesClass() ? "a class method" : "an instance method";
  }
}
