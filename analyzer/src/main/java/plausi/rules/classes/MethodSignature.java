package plausi.rules.classes;

import java.util.List;
import java.util.Set;
import plausi.config.Severity;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.values.Binder;
import plausi.infer.values.CallShape;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Signature;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Crash;
import plausi.semantic.Semantics;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.text.Spelling;
import plausi.text.TextEdit;

/** Reports methods that cannot take the arguments Python gives them. */
final class MethodSignature extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "method-signature",
          Severity.WARNING,
          "A method that cannot take the arguments Python gives it",
          """
          A method has no parameter for its instance, or a special method has more or fewer
          parameters than Python passes to it. Defining it succeeds, so this is a warning; a use that
          certainly fails is an error of its own.

          A function that the class body itself uses, or that is called on the class, is left alone.
          """,
          """
          class Timer:
              def __enter__(self):
                  return self

              def __exit__(self):
                  print("done")
          """,
          """
          class Timer:
              def __enter__(self):
                  return self

              def __exit__(self, kind, error, traceback):
                  print("done")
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
    return List.of(Stmt.FunctionDef.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Stmt.FunctionDef method = (Stmt.FunctionDef) node;
    Context body = context.code();
    String name = method.name().text();
    Integer count = SpecialMethods.ARGUMENTS.get(name);
    if (ClassRules.checkedClass(context) == null
        || method.brokenHeader()
        || (count == null && !method.parameters().isEmpty())
        || !method.decorators().stream()
            .allMatch(
                each ->
                    count == null
                        && Set.of("classmethod", "property").contains(Nodes.lastName(each)))) {
      return;
    }
    ScopeId id = body.scope().declarations().childAt(method);
    Signature signature = context.semantics().functions().declaredSignature(id);
    if ((count != null && Binder.check(signature, CallShape.positional(count + 1)) == null)
        || isDeliberate(id, context)) {
      return;
    }
    if (count != null) {
      context.report(
          method.name().range(),
          "Python calls "
              + name
              + "() with "
              + (count == 0
                  ? "self alone"
                  : "self and " + count + (count == 1 ? " argument" : " arguments"))
              + ", but it takes "
              + signature.parameterText()
              + (name.equals("__int__") ? Spelling.didYouMean("__init__") : ""));
      return;
    }
    String first = context.semantics().scope(id).takesClass() ? "cls" : "self";
    int open = method.name().end();
    context.report(
        method.name().range(),
        name + "() has no parameter for '" + first + "'; add one, or make it a @staticmethod",
        List.of(),
        context.code().scope().tree().text().startsWith("(", open)
            ? List.of(
                new Fix("Add '" + first + "'", List.of(TextEdit.insert(open + 1, first)), false))
            : List.of());
  }

  private static boolean isDeliberate(ScopeId method, RuleContext context) {
    Context body = context.code();
    Semantics semantics = context.semantics();
    ClassRef type = new ClassRef(body.id());
    ClassRef metaclass = semantics.classes().metaclass(type);
    // Interfaces describe methods without their instance, and leave the bodies empty.
    return ClassRules.isReadInBody(body, method.name())
        || ClassRules.isLocalToTest(type, semantics)
        || metaclass == null
        || (semantics.scope(method).isPlaceholder()
            && (!metaclass.scope().inStub()
                || (!semantics.classes().isInstantiated(type)
                    && semantics.classes().family(type).descendants().isEmpty()
                    && !ScopeId.isDunder(method.name())
                    && !((Stmt.ClassDef) body.scope().node()).arguments().isEmpty()
                    && body.scope().children().stream().allMatch(Scope::isPlaceholder))))
        || semantics.classes().setsAnything(type)
        || isCalledOnClass(method, context);
  }

  /** A class may serve as a mere namespace. */
  private static boolean isCalledOnClass(ScopeId method, RuleContext context) {
    Semantics semantics = context.semantics();
    return !ScopeId.isDunder(method.name())
        && semantics.scope(method).decorators().isEmpty()
        && (!semantics.index().isComplete()
            || semantics.index().scopes(Fact.CALLS, method.name()).stream()
                .flatMap(caller -> semantics.scope(caller).flow().calls().stream())
                .anyMatch(
                    call ->
                        call.callee() instanceof Expr.Attribute called
                            && called.name().equals(method.name())
                            && Nodes.lastName(called.value()).equals(method.parent().name()))
            || (method.parent().parent().isFunction()
                && !semantics.classes().isInstantiated(new ClassRef(method.parent()))));
  }
}
