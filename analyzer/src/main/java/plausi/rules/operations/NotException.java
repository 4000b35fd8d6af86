package plausi.rules.operations;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.infer.Context;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Value;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.rules.Suggestions;
import plausi.semantic.Crash;
import plausi.semantic.Operands;
import plausi.semantic.Protocols;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.Range;
import plausi.text.TextEdit;

/** Reports raising and catching what is no exception. */
final class NotException extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "not-exception",
          Severity.ERROR,
          "Raising or catching what is not an exception",
          """
          Python raises `TypeError` in place of what was meant. `raise` needs a class derived from
          `BaseException`, or an instance of one. `except` needs such a class or a tuple of them, and
          fails as soon as an exception reaches it.
          """,
          """
          def area(shape):
              raise NotImplemented


          area("circle")
          """,
          """
          def area(shape):
              raise NotImplementedError


          area("circle")
          """);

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
    return List.of(Stmt.Raise.class, Stmt.Handler.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    if (node instanceof Stmt.Raise raise) {
      checkRaised(raise.exception(), false, context);
      checkRaised(raise.cause(), true, context);
    } else if (node instanceof Stmt.Handler handler && handler.type() != null) {
      (handler.type() instanceof Expr.Tuple tuple ? tuple.items() : List.of(handler.type()))
          .forEach(type -> checkCaught(type, context));
    }
  }

  private static void checkRaised(@Nullable Expr raised, boolean cause, RuleContext context) {
    if (raised == null || reportsNotImplemented(raised, context)) {
      return;
    }
    Semantics semantics = context.semantics();
    // What calling a class makes is known from the class, without working out the arguments.
    if (raised instanceof Expr.Call call
        && context
            .code()
            .valueOf(call.callee())
            .any(
                each -> each instanceof ClassObject type && !isUnrelated(semantics, type.type()))) {
      return;
    }
    Value value = Operands.certain(context.code(), raised);
    if (value != null
        && !(cause && value.any(None.class::isInstance))
        && value.all(each -> isNoException(semantics, each))) {
      OperationRules.reportTypeError(
          context,
          raised,
          Operands.describe(semantics, value)
              + (cause ? " cannot be a cause" : " cannot be raised")
              + ": it does not derive from BaseException",
          List.of());
    }
  }

  private static void checkCaught(Expr type, RuleContext context) {
    Semantics semantics = context.semantics();
    Value value =
        reportsNotImplemented(type, context) ? null : Operands.certain(context.code(), type);
    if (value != null
        && value.all(
            each ->
                isNoException(semantics, each)
                    && !(semantics.values().classOf(each) != null
                        && semantics
                            .classes()
                            .derivesFrom(
                                Objects.requireNonNull(semantics.values().classOf(each)),
                                "tuple")))) {
      boolean listed = type instanceof Expr.ListDisplay list && list.items().size() > 1;
      OperationRules.reportTypeError(
          context,
          type,
          Operands.describe(semantics, value)
              + " cannot be caught: 'except' needs an exception class, or a tuple of them",
          listed
              ? List.of(
                  new Fix(
                      "Change to a tuple",
                      List.of(
                          new TextEdit(new Range(type.start(), type.start() + 1), "("),
                          new TextEdit(new Range(type.end() - 1, type.end()), ")")),
                      false))
              : List.of());
    }
  }

  private static boolean reportsNotImplemented(Expr written, RuleContext context) {
    Context code = context.code();
    if (!((written instanceof Expr.Call call ? call.callee() : written) instanceof Expr.Name name)
        || !name.id().equals("NotImplemented")
        || !Semantics.of(code).flow().bindingsOf(code, name).bindings().isEmpty()) {
      return false;
    }
    OperationRules.reportTypeError(
        context,
        name,
        "'NotImplemented' is not an exception; did you mean 'NotImplementedError'?",
        Suggestions.replace(name.range(), "NotImplementedError"));
    return true;
  }

  private static boolean isNoException(Semantics semantics, Possibility value) {
    if (value instanceof Instance instance) {
      return instance.exact() && isUnrelated(semantics, instance.type());
    } else if (value instanceof ClassObject type) {
      return type.exact() && isUnrelated(semantics, type.type());
    }
    return !Operands.builtinName(semantics, value).isEmpty()
        || (value instanceof Def function && !function.scope().inStub());
  }

  private static boolean isUnrelated(Semantics semantics, ClassRef type) {
    return !semantics.classes().derivesFrom(type, "BaseException")
        && semantics.classes().mro(type).complete()
        && !semantics.classes().mayRewriteData(type)
        && semantics.classes().order(type).stream()
            .allMatch(each -> Protocols.isFullyDescribed(semantics, each));
  }
}
