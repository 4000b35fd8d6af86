package plausi.rules.classes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import plausi.config.Severity;
import plausi.flow.Flow;
import plausi.flow.Literals;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.infer.Context;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Value;
import plausi.rules.Finding;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Assumptions;
import plausi.semantic.CallArguments;
import plausi.semantic.Callees;
import plausi.semantic.Crash;
import plausi.semantic.Operands;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.Location;

/** Reports special methods whose result Python refuses. */
final class SpecialReturn extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "special-return",
          Severity.WARNING,
          "A special method that returns the wrong type",
          """
          Python raises `TypeError` when it calls the method. `__str__`, `__repr__` and
          `__format__` must return a string, `__bytes__` bytes, `__bool__` a bool, `__float__` a
          float, `__len__`, `__hash__`, `__int__` and `__index__` an integer, and `__iter__` an
          iterator.
          """,
          """
          class Recipe:
              def __str__(self):
                  print("Soup")
          """,
          """
          class Recipe:
              def __str__(self):
                  return "Soup"
          """);

  /** The builtins that each method may return. None of those that are told apart is an iterator. */
  private static final Map<String, List<String>> RESULTS =
      Map.ofEntries(
          Map.entry("__str__", List.of("str")),
          Map.entry("__repr__", List.of("str")),
          Map.entry("__format__", List.of("str")),
          Map.entry("__bytes__", List.of("bytes")),
          Map.entry("__bool__", List.of("bool")),
          Map.entry("__float__", List.of("float")),
          Map.entry("__len__", List.of("int", "bool")),
          Map.entry("__hash__", List.of("int", "bool")),
          Map.entry("__int__", List.of("int", "bool")),
          Map.entry("__index__", List.of("int", "bool")),
          Map.entry("__iter__", List.of("iterator")));

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.TYPE_ERROR;
  }

  @Override
  public void checkScope(RuleContext context) {
    Context code = context.code();
    Scope method = code.scope();
    List<String> allowed = RESULTS.get(code.id().name());
    if (allowed == null
        || method.selfName() == null
        || code.id().inStub()
        || !method.decorators().isEmpty()
        || method.isPlaceholder()
        || method.parameters().size() != (code.id().name().equals("__format__") ? 2 : 1)
        || method.isAsync()
        || method.declarations().isGenerator()
        || method.declarations().isBroken()
        || ClassRules.isLocalToTest(new ClassRef(code.id().parent()), context.semantics())) {
      return;
    }
    String demand =
        code.id().name()
            + "() must return "
            + (allowed.contains("iterator") ? "an iterator" : "'" + allowed.get(0) + "'");
    for (Flow.Exit exit : code.flow().returns()) {
      Expr returned = exit.value();
      // To return None in so many words is a way of refusing to be hashed.
      Value value =
          returned == null || (Literals.isNone(returned) && code.id().name().equals("__hash__"))
              ? null
              : Operands.certain(code, returned);
      if (returned != null
          && value != null
          && value.all(each -> isRefused(each, allowed, returned, context))
          && !Assumptions.affects(code, returned)) {
        context.report(
            returned.range(),
            demand + ", not " + Operands.describe(context.semantics(), value),
            callers(context),
            List.of());
      }
    }
    if (code.flow().returns().stream().allMatch(exit -> exit.value() == null)
        && context.semantics().flow().runs(code, code.flow().end())
        && !endsInUnreadCall(context)) {
      context.report(
          method.nameRange(), demand + ", but returns nothing", callers(context), List.of());
    }
  }

  private static boolean isRefused(
      Possibility value, List<String> allowed, Expr returned, RuleContext context) {
    String name = Operands.builtinName(context.semantics(), value);
    // What is declared as an int may well be a bool.
    return !name.isEmpty()
        && !allowed.contains(name)
        && !(name.equals("int")
            && allowed.contains("bool")
            && !(returned instanceof Expr.Num)
            && !(returned instanceof Expr.Call call
                && CallArguments.isBuiltinCall(context.code(), call, "len")));
  }

  /** A method that is not supported often ends by calling a helper that raises. */
  private static boolean endsInUnreadCall(RuleContext context) {
    List<? extends Node> body = context.code().scope().body();
    return body.get(body.size() - 1) instanceof Stmt.Expression line
        && line.value() instanceof Expr.Call call
        && !context
            .code()
            .valueOf(call.callee())
            .any(callee -> Each.any(Callees.functions(callee), ScopeId::inStub));
  }

  /** The calls in this file, such as {@code str(recipe)}, that run the method. */
  private static List<Finding.Related> callers(RuleContext context) {
    ScopeId method = context.code().id();
    String builtin = method.name().replace("__", "");
    List<Finding.Related> found = new ArrayList<>();
    Deque<ScopeId> pending = new ArrayDeque<>(List.of(method.module()));
    while (!pending.isEmpty()) {
      Context code = context.semantics().blindContext(pending.poll());
      code.scope().children().forEach(child -> pending.add(child.id()));
      for (Expr.Call call : code.flow().calls()) {
        if (CallArguments.isBuiltinCall(code, call, builtin)
            && code.valueOf(call.arguments().get(0).value()).only() instanceof Instance instance
            && instance.type().scope().equals(method.parent())) {
          found.add(
              new Finding.Related(new Location(context.path(), call.range()), "this call raises"));
        }
      }
    }
    return found;
  }
}
