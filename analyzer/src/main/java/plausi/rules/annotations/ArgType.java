package plausi.rules.annotations;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.flow.Literals;
import plausi.flow.ScopeId;
import plausi.infer.Arguments;
import plausi.infer.Context;
import plausi.infer.values.Binder;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Signature;
import plausi.infer.values.Value;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.CallArguments;
import plausi.semantic.Callees;
import plausi.semantic.Conformance;
import plausi.semantic.Contradictions;
import plausi.semantic.Crash;
import plausi.semantic.Semantics;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Parameter;

/** Reports arguments that contradict their parameters' annotations. */
final class ArgType extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "arg-type",
          Severity.WARNING,
          "An argument that certainly contradicts its parameter's annotation",
          """
          The parameter is annotated, in source or in a stub, and the argument is certainly of some
          other class. An overloaded function is reported only if every form refuses the call.

          Unknown values always pass. Protocols and the items given to `join` are compared for the
          standard library only, as in `len(None)`, `range(n / 2)` and `sha256("text")`. Tests,
          which pass stand-ins, are not checked.
          """,
          """
          def repeat(text: str, times: int):
              return text * times


          repeat("ab", "3")
          """,
          """
          def repeat(text: str, times: int):
              return text * times


          repeat("ab", 3)
          """);

  /** An argument, and the parameter that refuses it. */
  private record Refused(Expr argument, String given, ScopeId function, Parameter parameter) {}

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
    return List.of(Expr.Call.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    Expr.Call call = (Expr.Call) node;
    Context code = context.code();
    Possibility callee = call.arguments().isEmpty() ? null : code.valueOf(call.callee()).only();
    List<Signature> forms =
        callee instanceof ClassObject || (callee != null && !Callees.functions(callee).isEmpty())
            ? context.semantics().functions().signatures(Objects.requireNonNull(callee))
            : call.arguments().isEmpty() ? null : CallArguments.forms(code, call);
    Refused first = null;
    for (Signature form : forms == null ? List.<Signature>of() : forms) {
      Refused refused = refusedBy(form, call, code);
      if (refused == null && (first == null && Objects.requireNonNull(forms).size() == 1)) {
        return;
      } else if (Binder.check(form, Arguments.of(code, call).shape()) == null) {
        if (refused == null) {
          return;
        }
        first = first == null ? refused : first;
      }
    }
    if (first != null && forms != null) {
      String declared =
          AnnotationRules.text(
              context.semantics().scope(first.function),
              Objects.requireNonNull(first.parameter.annotation()));
      context.report(
          first.argument.range(),
          (forms.get(0).name().equals("__init__")
                  ? first.function.qualifiedName()
                  : forms.get(0).name())
              + "() is given "
              + first.given
              + " for '"
              + first.parameter.name().text()
              + "', which is declared as "
              + declared
              + (forms.size() > 1 ? "; no other form fits either" : ""),
          context.related(first.function, "the parameter is declared here"),
          List.of());
    }
  }

  private static @Nullable Refused refusedBy(Signature form, Expr.Call call, Context code) {
    ScopeId function = form.origin();
    if (function == null || !function.isFunction() || isLooserThanDeclared(form, function)) {
      return null;
    }
    Semantics semantics = Semantics.of(code);
    List<Parameter> parameters = semantics.scope(function).parameters();
    int position = form.supplied().positional();
    for (Argument argument : call.arguments()) {
      if (argument.kind() == Argument.Kind.STAR || argument.kind() == Argument.Kind.DOUBLE_STAR) {
        return null;
      }
      int index = CallArguments.parameterFor(argument, position++, parameters);
      Parameter parameter = index < 0 ? null : parameters.get(index);
      if (parameter == null || parameter.annotation() == null) {
        continue;
      }
      Value declared = semantics.functions().declaredParameter(function, index);
      Value actual = Contradictions.of(code, declared, argument.value());
      if (actual != null
          && !(actual.any(None.class::isInstance) && Literals.isNone(parameter.defaultValue()))) {
        return new Refused(
            argument.value(),
            Contradictions.describe(semantics, declared, actual),
            function,
            parameter);
      }
      String lacking =
          actual == null ? Conformance.refusal(code, function, index, argument.value()) : null;
      if (lacking != null) {
        return new Refused(argument.value(), lacking, function, parameter);
      }
    }
    return null;
  }

  /**
   * An inherited {@code __new__} is handed a subclass's arguments, and Tk makes text of anything.
   */
  private static boolean isLooserThanDeclared(Signature form, ScopeId function) {
    return function.inStub()
        ? String.valueOf(function.file().getParent()).endsWith("tkinter")
        : function.name().equals("__new__") && !form.name().equals(function.parent().name());
  }
}
