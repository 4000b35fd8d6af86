package plausi.scope;

import java.util.List;
import java.util.Locale;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/**
 * Tells whether code expects an exception: a matching {@code except}, or a test that asserts it.
 */
public final class Handlers {
  private static final List<String> SWALLOWING_WORDS =
      List.of("raise", "suppress", "ignore", "expect", "except", "error", "fail", "throw");

  private Handlers() {}

  /** Whether the exception of that name, raised at an offset of a scope, is caught on purpose. */
  public static boolean expects(Scope scope, int offset, String exception) {
    // A class body or lambda runs where it stands, so the handlers around it count.
    Node root = scope.id().kind() == ScopeId.Kind.FUNCTION ? scope.node() : scope.tree();
    boolean expected = false;
    boolean inTestCall = false;
    for (Node node : Ancestry.of(root, offset)) {
      if (node instanceof Stmt.FunctionDef function && offset >= function.headerEnd()) {
        expected = false;
      } else if (node instanceof Stmt.Try attempt && Ancestry.covers(attempt.body(), offset)) {
        expected |= attempt.handlers().stream().anyMatch(handler -> handles(handler, exception));
      } else if (node instanceof Stmt.With with && Ancestry.covers(with.body(), offset)) {
        expected |= with.items().stream().anyMatch(item -> absorbs(item.manager(), exception));
      } else if (node instanceof Expr.Call call) {
        inTestCall |= absorbs(call, exception);
      } else if (node instanceof Expr.Lambda) {
        expected |= inTestCall;
      }
    }
    return expected
        || scope.decorators().stream().anyMatch(decorator -> expectsFailure(decorator, exception));
  }

  /** Whether a call may be passing what it should not, to see it refused. */
  public static boolean mayExpectFailure(Scope scope, int offset) {
    return scope.id().name().startsWith("test")
        && Ancestry.of(scope.node(), offset).stream()
            .anyMatch(
                node ->
                    node instanceof Expr.Lambda
                        || node instanceof Stmt.Try
                        || (node instanceof Stmt.With with
                            && with.items().stream().anyMatch(item -> maySwallow(item.manager()))));
  }

  /** Whether a context manager's name suggests that it stops exceptions. */
  static boolean maySwallow(Expr manager) {
    String name = Nodes.calledName(manager).toLowerCase(Locale.ROOT);
    return !name.contains("warning") && SWALLOWING_WORDS.stream().anyMatch(name::contains);
  }

  private static boolean expectsFailure(Expr decorator, String exception) {
    String name = Nodes.calledName(decorator);
    return name.equalsIgnoreCase("xfail")
        || name.equals("expectedFailure")
        || (name.contains("aises") && absorbs(decorator, exception));
  }

  private static boolean handles(Stmt.Handler handler, String exception) {
    Expr type = handler.type();
    if (type != null && names(type, exception, false)) {
      return true;
    }
    // A catch-all that only cleans up and raises again expects nothing.
    boolean raisesAgain =
        !handler.body().isEmpty()
            && handler.body().get(handler.body().size() - 1) instanceof Stmt.Raise;
    return !raisesAgain && (type == null || names(type, exception, true));
  }

  private static boolean absorbs(Expr manager, String exception) {
    if (!(manager instanceof Expr.Call call)) {
      return maySwallow(manager) || Nodes.lastName(manager).matches("ctx|context|cm|expectation");
    }
    List<Argument> arguments = call.arguments();
    if (arguments.stream().anyMatch(argument -> isExceptionName(argument.value()))) {
      return arguments.stream()
          .anyMatch(
              argument ->
                  isExceptionName(argument.value()) && names(argument.value(), exception, true));
    }
    return maySwallow(manager);
  }

  private static boolean isExceptionName(Expr type) {
    List<Expr> items = Literals.items(type);
    String name = Nodes.lastName(type);
    return items != null
        ? items.stream().anyMatch(Handlers::isExceptionName)
        : name.endsWith("Error") || name.endsWith("Exception");
  }

  private static boolean names(Expr type, String exception, boolean broadly) {
    List<Expr> items = Literals.items(type);
    if (items != null) {
      return items.stream().anyMatch(item -> names(item, exception, broadly));
    }
    String name = Nodes.lastName(type);
    boolean related =
        switch (exception) {
          case "UnboundLocalError" -> name.equals("NameError");
          case "KeyError", "IndexError" -> name.equals("LookupError");
          case "ModuleNotFoundError" -> name.equals("ImportError");
          default -> false;
        };
    // A variable or a constant may hold any tuple of exceptions.
    boolean variable =
        name.equals(name.toLowerCase(Locale.ROOT)) || name.equals(name.toUpperCase(Locale.ROOT));
    return related
        || name.equals(exception)
        || (broadly && (variable || name.equals("Exception") || name.equals("BaseException")));
  }
}
