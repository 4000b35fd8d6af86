package plausi.semantic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Literals;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.flow.Version;
import plausi.infer.Context;
import plausi.infer.values.Each;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Signature;
import plausi.infer.values.Value;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Parameter;

/** Finds a call's arguments, and the standard function that it calls. */
public final class CallArguments {
  private CallArguments() {}

  /** The function or method called, if it is certainly one of this standard module; else null. */
  public static @Nullable ScopeId standard(Context context, Expr.Call call, String module) {
    Possibility callee = context.valueOf(call.callee()).withoutNone().only();
    ScopeId origin = callee == null || callee instanceof Instance ? null : Origins.of(callee);
    return origin != null && context.inference().builtins.isIn(origin, module) ? origin : null;
  }

  /** Whether an expression is a call of the builtin of this name, with one plain argument. */
  public static boolean isBuiltinCall(Context context, Expr.Call call, String name) {
    ScopeId called =
        call.arguments().size() == 1 && isPlain(call) ? standard(context, call, "builtins") : null;
    return called != null && called.qualifiedName().equals(name);
  }

  /** Whether a call has no starred argument. */
  public static boolean isPlain(Expr.Call call) {
    return !Each.any(
        call.arguments(),
        each -> each.kind() == Argument.Kind.STAR || each.kind() == Argument.Kind.DOUBLE_STAR);
  }

  /** The argument at a position of a plain call, or else under a keyword; null if there is none. */
  public static @Nullable Expr at(Expr.Call call, int position, String keyword) {
    List<Argument> arguments = call.arguments();
    return position < arguments.size() && arguments.get(position).kind() == Argument.Kind.POSITIONAL
        ? arguments.get(position).value()
        : Literals.keyword(arguments, keyword);
  }

  /** The parameter that receives an argument; -1 if no named one does. */
  public static int parameterFor(Argument argument, int position, List<Parameter> parameters) {
    for (int i = 0; i < parameters.size(); i++) {
      Parameter.Kind kind = parameters.get(i).kind();
      boolean receives =
          argument.keyword() != null
              ? (kind == Parameter.Kind.ORDINARY || kind == Parameter.Kind.KEYWORD_ONLY)
                  && parameters.get(i).name().text().equals(argument.keyword().text())
              : (kind == Parameter.Kind.VAR_POSITIONAL && i <= position)
                  || (i == position
                      && (kind == Parameter.Kind.ORDINARY
                          || kind == Parameter.Kind.POSITIONAL_ONLY));
      if (receives) {
        return i;
      }
    }
    return -1;
  }

  /** The forms of the function or class that a plain call calls; none if that is in doubt. */
  public static List<Signature> forms(Context context, Expr.Call call) {
    Value callee = context.valueOf(call.callee());
    Possibility only = callee.only();
    // A stub may declare a function once for each platform, as that of os.path does.
    boolean known =
        only != null
            ? only instanceof ClassObject || !Callees.functions(only).isEmpty()
            : callee.isCertain()
                && callee.all(
                    each ->
                        !(each instanceof Bound)
                            && Each.any(Callees.functions(each), ScopeId::inStub));
    List<Signature> forms =
        known && isPlain(call) ? context.inference().signatures.of(callee) : null;
    return forms == null
            || Each.any(forms, form -> form.origin() == null || !form.origin().isFunction())
        ? List.of()
        : forms;
  }

  /** What a local name was assigned, if one assignment alone reaches it; else the expression. */
  public static Expr written(Context context, Expr expression) {
    if (!(expression instanceof Expr.Name name)) {
      return expression;
    }
    Version version = context.flow().versionAt(name);
    List<Binding> bindings = version.bindings();
    Expr assigned =
        bindings.size() == 1 && !version.mayBeUnbound() && context.flow().local(name.id()) != null
            ? Source.expressionOf(bindings.get(0).source())
            : null;
    return assigned == null
            || context.inference().variables.isSharedWithOtherScopes(context, name.id())
        ? expression
        : assigned;
  }

  /** Which argument has its value at an offset; -1 if none does. */
  static int placeOf(Expr.Call call, int offset) {
    for (int place = 0; place < call.arguments().size(); place++) {
      if (call.arguments().get(place).value().start() == offset) {
        return place;
      }
    }
    return -1;
  }

  /** Whether an expression is the first parameter, untested and unchanged. */
  public static boolean isSelf(Context context, Expr expression) {
    return expression instanceof Expr.Name
        && context.flow().versionAt(expression) instanceof Binding binding
        && binding.source() instanceof Source.Passed passed
        && passed.position() == 0;
  }
}
