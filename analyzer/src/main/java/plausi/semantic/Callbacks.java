package plausi.semantic;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.evidence.TestCode;
import plausi.flow.Literals;
import plausi.flow.NodeSearch;
import plausi.flow.ScopeId;
import plausi.infer.Arguments;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.Trait;
import plausi.infer.values.Binder;
import plausi.infer.values.CallShape;
import plausi.infer.values.Each;
import plausi.infer.values.Mismatch;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Entries;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Signature;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;

/** Functions that are handed to code which will call them with arguments that they refuse. */
public final class Callbacks {
  /** A callback, what it will be called with, and why that fails. */
  public record Misfit(Expr callback, String caller, CallShape shape, Mismatch mismatch) {}

  private Callbacks() {}

  /** Null unless every form of the callee that fits the call makes a callback fail. */
  public static @Nullable Misfit of(Context context, Expr.Call call) {
    List<Signature> forms =
        call.arguments().isEmpty() ? List.of() : CallArguments.forms(context, call);
    for (Signature form : forms) {
      Misfit misfit = inForm(context, call, form);
      // A test often passes a function that is never called.
      if (misfit != null
          && fits(context, call, form)
          && !TestCode.contains(context.inference(), context.id())) {
        return forms.stream()
                .allMatch(
                    other ->
                        !fits(context, call, other)
                            || inForm(context, call, other) != null
                            || wantsNone(context, call, other, misfit.callback))
            ? misfit
            : null;
      }
    }
    return null;
  }

  private static boolean fits(Context context, Expr.Call call, Signature form) {
    return Binder.check(form, Arguments.of(context, call).shape()) == null;
  }

  /** Whether a form is the one for calls without a callback. */
  private static boolean wantsNone(Context context, Expr.Call call, Signature form, Expr callback) {
    List<Parameter> parameters =
        context.inference().scope(Objects.requireNonNull(form.origin())).parameters();
    int place = CallArguments.placeOf(call, callback.start());
    int index =
        CallArguments.parameterFor(
            call.arguments().get(place), place + form.supplied().positional(), parameters);
    return index >= 0 && Literals.isNone(parameters.get(index).annotation());
  }

  private static @Nullable Misfit inForm(Context context, Expr.Call call, Signature form) {
    Inference inference = context.inference();
    ScopeId function = Objects.requireNonNull(form.origin());
    if (!function.inStub() && !inference.imports.inProject(function)) {
      return null;
    }
    for (int place = 0; place < call.arguments().size(); place++) {
      Argument argument = call.arguments().get(place);
      Expr given = argument.value();
      if (!(given instanceof Expr.Name
          || given instanceof Expr.Attribute
          || given instanceof Expr.Lambda)) {
        continue;
      }
      int index =
          CallArguments.parameterFor(
              argument,
              place + form.supplied().positional(),
              inference.scope(function).parameters());
      List<CallShape> shapes =
          function.inStub()
              ? declaredCalls(context, call, function, index, place)
              : writtenCalls(inference, function, index);
      Possibility callback = shapes.isEmpty() ? null : context.valueOf(given).only();
      List<Signature> accepted =
          callback == null
                  || callback instanceof Instance
                  || (callback instanceof ClassObject type && !type.exact())
              ? null
              : inference.signatures.of(callback);
      Mismatch mismatch = accepted == null ? null : Binder.check(accepted, shapes.get(0));
      if (accepted != null
          && mismatch != null
          && shapes.stream().allMatch(shape -> Binder.check(accepted, shape) != null)
          && Assumptions.broken(context, given) == null) {
        return new Misfit(given, form.name(), shapes.get(0), mismatch);
      }
    }
    return null;
  }

  /** How the project's function calls a parameter; no way, if it expects some to fail. */
  private static List<CallShape> writtenCalls(Inference inference, ScopeId function, int index) {
    List<CallShape> shapes = new ArrayList<>();
    for (Expr.Call call : ParameterUses.of(Semantics.of(inference)).callsOf(function, index)) {
      Context body = inference.blindContext(function);
      if (inference.handlers.expects(body, call.start(), "TypeError")
          || inference.reachability.isGuarded(
              body,
              call.start(),
              (scope, test) -> maySpare(body, test, Nodes.lastName(call.callee())))) {
        return List.of();
      }
      shapes.add(Arguments.of(body, call).shape());
    }
    return shapes;
  }

  /** How a standard function says that it calls a parameter. */
  private static List<CallShape> declaredCalls(
      Context context, Expr.Call call, ScopeId function, int index, int place) {
    Inference inference = context.inference();
    StandardParameters.Accepted accepted = StandardParameters.of(inference, function, index);
    if (accepted == null
        || accepted.arities().size() != 1
        || Each.any(accepted.types(), Instance.class::isInstance)) {
      return List.of();
    }
    int arity = accepted.arities().get(0);
    List<Parameter> parameters = inference.scope(function).parameters();
    if (arity >= 0) {
      return List.of(CallShape.positional(arity));
    } else if (arity == StandardParameters.ANY_ARITY) {
      return inference.qualifiedNames.has(Trait.CALLS_TARGET, context, call)
          ? packed(context, call, parameters)
          : List.of();
    } else if (index + 1 == parameters.size()
        || parameters.get(index + 1).kind() != Parameter.Kind.VAR_POSITIONAL
        || !StandardParameters.isVariadic(parameters.get(index + 1).annotation())
        || call.arguments().get(place).keyword() != null) {
      return List.of();
    }
    CallShape all = Arguments.of(context, call).shape();
    List<String> keywords =
        all.keywords().stream()
            .filter(
                keyword ->
                    !Each.any(
                        parameters,
                        each ->
                            each.kind() == Parameter.Kind.KEYWORD_ONLY
                                && each.name().text().equals(keyword)))
            .toList();
    return List.of(new CallShape(all.positional() - place - 1, keywords, false, false));
  }

  /** The arguments that a thread's constructor is given for its target. */
  private static List<CallShape> packed(
      Context context, Expr.Call call, List<Parameter> parameters) {
    int position = parameters.stream().map(each -> each.name().text()).toList().indexOf("args") - 1;
    if (position < 0) {
      return List.of();
    }
    Expr arguments = CallArguments.at(call, position, "args");
    List<Expr> items = arguments == null ? List.of() : Literals.items(arguments);
    Expr keywords = CallArguments.at(call, position + 1, "kwargs");
    List<String> names =
        keywords instanceof Expr.DictDisplay
                && context.valueOf(keywords).only() instanceof Entries entries
            ? entries.keys()
            : null;
    boolean counted = items != null && !Each.any(items, Expr.Starred.class::isInstance);
    return List.of(
        new CallShape(
            items != null && counted ? items.size() : 0,
            names == null ? List.of() : names,
            !counted,
            keywords != null && names == null));
  }

  /** A test of another argument, or of what kind the callback is, may keep it from being called. */
  private static boolean maySpare(Context body, Expr test, String callback) {
    Expr subject =
        test instanceof Expr.Compare compare && Literals.isNone(compare.operands().get(1))
            ? compare.operands().get(0)
            : test;
    return !(subject instanceof Expr.Name plain && plain.id().equals(callback))
        && NodeSearch.any(
            test,
            node ->
                node instanceof Expr.Name name
                    && Each.any(
                        body.scope().parameters(), each -> each.name().text().equals(name.id())));
  }
}
