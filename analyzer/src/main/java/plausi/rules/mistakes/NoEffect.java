package plausi.rules.mistakes;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import plausi.config.Severity;
import plausi.flow.Ancestry;
import plausi.flow.Binding;
import plausi.flow.Literals;
import plausi.flow.OwnNodes;
import plausi.flow.Source;
import plausi.infer.Context;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Literal;
import plausi.infer.values.Value;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Callees;
import plausi.semantic.Crash;
import plausi.semantic.Operands;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Operator;
import plausi.syntax.Stmt;
import plausi.text.TextEdit;

/** Reports statements that work something out and drop it. */
final class NoEffect extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "no-effect",
          Severity.WARNING,
          "A statement with no effect",
          """
          The result is dropped, and working it out changes nothing. Reported are a comparison, which
          was probably meant as an assignment or assertion; a function that is not called; an
          exception that is not raised; and arithmetic on, or a method of, a builtin number or string.

          Statements inside `try` or `with`, which may be there to raise or warn, are left alone, and
          so is the top level of a notebook.
          """,
          """
          def rename(user, name):
              print("renaming", user)
              user.name == name
          """,
          """
          def rename(user, name):
              print("renaming", user)
              user.name = name
          """);

  /** Methods of strings that give a changed copy, and that nobody calls to see if they raise. */
  private static final Set<String> COPYING =
      Set.of(
          "strip",
          "lstrip",
          "rstrip",
          "replace",
          "lower",
          "upper",
          "title",
          "capitalize",
          "removeprefix",
          "removesuffix",
          "zfill",
          "ljust",
          "rjust",
          "center");

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.TYPE_ERROR;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Stmt.Expression.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Expr value = ((Stmt.Expression) node).value();
    Context code = context.code();
    if (code.id().inStub()) {
      return;
    } else if (value instanceof Expr.Compare chain
        && chain.operands().stream()
            .noneMatch(
                operand -> isTestDouble(code, operand) || givesOwnMeaning(code, operand, chain))) {
      boolean equality = chain.operators().equals(List.of(Operator.EQUAL));
      report(
          node,
          "the result of this comparison is dropped; is "
              + (equality ? "'=' meant, or " : "")
              + "'assert' missing?",
          List.of(
              new Fix("Add 'assert'", List.of(TextEdit.insert(node.start(), "assert ")), false)),
          context);
    } else if (value instanceof Expr.Call call) {
      checkCall(node, call, context);
    } else if (value instanceof Expr.Name || value instanceof Expr.Attribute) {
      Value named = Operands.certain(code, value);
      // An import is often mentioned just to show a linter that it is wanted.
      if (named != null
          && named.all(each -> !Callees.functions(each).isEmpty())
          && !(value instanceof Expr.Name name
              && code.flow().versionAt(name) instanceof Binding binding
              && binding.source() instanceof Source.Imported)) {
        report(
            node,
            "'" + Nodes.lastName(value) + "' is not called, so this does nothing",
            List.of(new Fix("Call it", List.of(TextEdit.insert(value.end(), "()")), false)),
            context);
      }
    } else if (value instanceof Expr.Binary binary
        && !Boolean.FALSE.equals(Literals.truth(binary.right()))
        && isScalar(code, binary.left())
        && isScalar(code, binary.right())) {
      report(
          node,
          "the result of '" + binary.operator().symbol() + "' is dropped; assign it",
          List.of(),
          context);
    }
  }

  private static void checkCall(Node statement, Expr.Call call, RuleContext context) {
    Context code = context.code();
    String name = Nodes.lastName(call.callee());
    if (call.callee() instanceof Expr.Attribute method
        && COPYING.contains(name)
        && isScalar(code, method.value())) {
      report(
          statement,
          name + "() returns a new string, which is dropped; assign it",
          List.of(),
          context);
    } else if ((name.endsWith("Error") || name.endsWith("Exception"))
        && !code.id().name().startsWith("test")
        && code.valueOf(call.callee()).only() instanceof ClassObject type
        && context.semantics().classes().derivesFrom(type.type(), "BaseException")) {
      report(
          statement,
          "this '" + name + "' is made, but not raised",
          List.of(
              new Fix("Add 'raise'", List.of(TextEdit.insert(statement.start(), "raise ")), false)),
          context);
    }
  }

  /** Its comparison methods may record their calls. */
  private static boolean isTestDouble(Context code, Expr operand) {
    Value value = Operands.certain(code, operand);
    return value != null
        && value.only() instanceof Instance instance
        && Semantics.of(code).guesses().isTestCode(instance.type().scope());
  }

  private static boolean isScalar(Context code, Expr operand) {
    Value value = Operands.certain(code, operand);
    return value != null && value.all(Literal.class::isInstance);
  }

  private static void report(Node statement, String message, List<Fix> fixes, RuleContext context) {
    Context code = context.code();
    boolean displayed =
        code.id().isModule()
            && (code.id().file().toString().endsWith(".ipynb")
                || context.file().text().contains("# %%"));
    // A function of one such statement is there to be timed, or to be seen raising.
    boolean probe =
        (code.id().isFunction()
                && code.scope().body().size() == 1
                && (code.id().parent().isFunction()
                    || code.id().name().matches("(time|bench|peakmem).*")))
            || Ancestry.of(code.scope().node(), statement.start()).stream()
                .anyMatch(
                    node ->
                        node instanceof Stmt.With
                            || (node instanceof Stmt.Try attempt
                                && Ancestry.covers(attempt.body(), statement.start())));
    if (!displayed && !probe && !isSmokeTest(code)) {
      context.report(statement.range(), message, List.of(), fixes);
    }
  }

  /** Some tests apply operators only to see that none of them raises. */
  private static boolean isSmokeTest(Context code) {
    if (!Semantics.of(code).guesses().isTestCode(code.id())) {
      return false;
    }
    List<Node> operations = new ArrayList<>();
    OwnNodes.forEach(
        code.scope(),
        node -> {
          if (node instanceof Stmt.Expression line
              && (line.value() instanceof Expr.Binary || line.value() instanceof Expr.Compare)) {
            operations.add(node);
          }
        });
    return operations.size() > 1;
  }

  /** A class may use {@code >} or {@code <} to connect objects, as a shell does. */
  private static boolean givesOwnMeaning(Context code, Expr operand, Expr.Compare chain) {
    return !chain.operators().contains(Operator.EQUAL)
        && code.valueOf(operand)
            .any(
                each ->
                    each instanceof Instance instance
                        && Stream.of("__gt__", "__lt__")
                            .map(name -> Callees.method(Semantics.of(code), instance.type(), name))
                            .anyMatch(
                                method ->
                                    method != null
                                        && !method.inStub()
                                        && !Semantics.of(code)
                                            .scope(method)
                                            .declarations()
                                            .mutations()
                                            .isEmpty()));
  }
}
