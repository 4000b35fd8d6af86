package plausi.paths;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plausi.flow.Literals;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Member;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Parameter;
import plausi.syntax.Stmt;

/** What a call runs, as far as a path needs to know. */
final class EnteredCalls {
  /** Standard functions that answer None when they find nothing. */
  private static final Set<String> SEARCHES =
      Set.of(
          "re.match",
          "re.search",
          "re.fullmatch",
          "re.Pattern.match",
          "re.Pattern.search",
          "re.Pattern.fullmatch",
          "shutil.which");

  /** The same, unless they are given a default. */
  private static final Set<String> LOOK_UPS =
      Set.of("builtins.dict.get", "typing.Mapping.get", "os.getenv", "os._Environ.get");

  /** Standard callables that refuse None as their only argument. */
  private static final Set<String> REFUSING_NONE =
      Stream.of(
              "len",
              "int",
              "float",
              "abs",
              "iter",
              "list",
              "tuple",
              "set",
              "sorted",
              "sum",
              "min",
              "max",
              "enumerate",
              "reversed",
              "range",
              "open",
              "any",
              "all")
          .map(name -> "builtins." + name)
          .collect(Collectors.toUnmodifiableSet());

  /**
   * A function of the project, and what a call gives its parameters.
   *
   * @param given in the order of the parameters, without those left to their defaults
   */
  record Entered(Scope function, Map<String, Expr> given, List<Parameter> omitted) {}

  private EnteredCalls() {}

  static @Nullable ScopeId function(@Nullable Possibility callee) {
    if (callee instanceof Bound method) {
      return function(method.function());
    } else if (callee instanceof Possibility.Overloads overloads) {
      return overloads.forms().get(0);
    }
    return callee instanceof Def function ? function.scope() : null;
  }

  static boolean isStandardSearch(Context context, Expr.Call call) {
    ScopeId function = function(context.valueOf(call.callee()).only());
    String name =
        function == null || !function.inStub()
            ? ""
            : context.inference().qualifiedNames.of(function);
    return SEARCHES.contains(name) || (LOOK_UPS.contains(name) && call.arguments().size() == 1);
  }

  static boolean refusesNone(Context context, Expr.Call call) {
    return call.arguments().size() == 1
        && call.arguments().get(0).kind() == Argument.Kind.POSITIONAL
        && REFUSING_NONE.contains(context.inference().qualifiedNames.of(context, call.callee()));
  }

  /**
   * Whether only a stub describes the callee, which then knows nothing of the project's objects.
   */
  static boolean isStandard(Context context, Expr.Call call) {
    Possibility callee = context.valueOf(call.callee()).only();
    ScopeId scope = callee instanceof ClassObject type ? type.type().scope() : function(callee);
    return scope != null && scope.inStub();
  }

  /** The one function of the project whose body a call runs at once; null if that is in doubt. */
  static @Nullable Entered enter(Context context, Expr.Call call) {
    Inference inference = context.inference();
    Possibility callee = context.valueOf(call.callee()).only();
    ScopeId id =
        callee instanceof ClassObject type ? initialiser(inference, type) : function(callee);
    if (id == null || id.inStub() || !inference.imports.inProject(id)) {
      return null;
    }
    Scope function = inference.scope(id);
    if (!runsAsWritten(inference, function)
        || function.isAsync()
        || (callee instanceof Bound method && mayBeReplaced(inference, method, id))) {
      return null;
    }
    return bind(function, call, callee instanceof Def ? 0 : 1);
  }

  private static @Nullable ScopeId initialiser(Inference inference, ClassObject type) {
    if (!type.exact() || type.type().scope().inStub()) {
      return null;
    }
    Member found = inference.members.find(type.type(), "__init__");
    Member creator = inference.members.find(type.type(), "__new__");
    ClassRef metaclass = inference.classes.metaclass(type.type());
    return found == null
            || !found.certain()
            || (creator != null && !creator.owner().scope().inStub())
            || (metaclass != null && !metaclass.scope().inStub())
            || inference.models.constructor(type.type()).isPresent()
        ? null
        : function(inference.members.own(found.owner(), "__init__").only());
  }

  private static boolean mayBeReplaced(Inference inference, Bound method, ScopeId id) {
    ClassRef type =
        method.self() instanceof Instance instance
            ? instance.type()
            : method.self() instanceof ClassObject owner ? owner.type() : new ClassRef(id.parent());
    return !id.isMethod()
        || !inference.hierarchy.overriders(type, id.name()).isEmpty()
        || !inference.writes.writers(type, false, id.name()).isEmpty();
  }

  /** Whether no decorator can change what the function is given, or catch what it raises. */
  static boolean runsAsWritten(Inference inference, Scope function) {
    return function.node() instanceof Stmt.FunctionDef definition
        && !definition.brokenHeader()
        && !function.declarations().isGenerator()
        && isUndecorated(inference, function);
  }

  static boolean isUndecorated(Inference inference, Scope function) {
    return function.decorators().stream()
        .allMatch(
            decorator ->
                Set.of("builtins.staticmethod", "builtins.classmethod", "builtins.property")
                    .contains(
                        inference.qualifiedNames.of(
                            inference.blindContext(function.id().parent()), decorator)));
  }

  private static @Nullable Entered bind(Scope function, Expr.Call call, int supplied) {
    if (call.arguments().stream()
        .anyMatch(
            each ->
                each.kind() == Argument.Kind.STAR || each.kind() == Argument.Kind.DOUBLE_STAR)) {
      return null;
    }
    Map<String, Expr> given = new LinkedHashMap<>();
    List<Parameter> omitted = new ArrayList<>();
    List<Parameter> parameters = function.parameters();
    for (int i = supplied; i < parameters.size(); i++) {
      Parameter parameter = parameters.get(i);
      Parameter.Kind kind = parameter.kind();
      if (kind == Parameter.Kind.VAR_POSITIONAL || kind == Parameter.Kind.VAR_KEYWORD) {
        continue;
      }
      int position = i - supplied;
      Expr value =
          kind != Parameter.Kind.KEYWORD_ONLY
                  && position < call.arguments().size()
                  && call.arguments().get(position).kind() == Argument.Kind.POSITIONAL
              ? call.arguments().get(position).value()
              : kind == Parameter.Kind.POSITIONAL_ONLY
                  ? null
                  : Literals.keyword(call.arguments(), parameter.name().text());
      if (value == null) {
        omitted.add(parameter);
      } else {
        given.put(parameter.name().text(), value);
      }
    }
    return new Entered(function, given, omitted);
  }
}
