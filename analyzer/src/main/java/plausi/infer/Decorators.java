package plausi.infer;

import java.util.List;
import java.util.Locale;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.None;
import plausi.infer.values.Possibility.Overloads;
import plausi.infer.values.Possibility.TypeForm;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/** What a {@code def} or {@code class} statement binds, once its decorators have run. */
public final class Decorators {

  private final Inference inference;

  private final Query<ScopeId, Boolean> typingOnly;

  Decorators(Inference inference) {
    this.inference = inference;
    typingOnly = inference.query(this::isTypingOnlyClass, false);
  }

  /** Whether the functions defined in a frame close over arguments that are not known. */
  static boolean isBlind(Context context) {
    List<Value> arguments = context.frame().arguments();
    return arguments != null
        && (arguments.isEmpty()
            ? !context.scope().parameters().isEmpty()
            : arguments.stream().anyMatch(Value::isSymbolic));
  }

  Value define(Context context, Binding binding, Stmt definition) {
    if (definition instanceof Stmt.TypeAlias alias) {
      return Value.of(
          new TypeForm(
              inference.annotations.unresolved(context, alias.typeParameters(), alias.value())));
    }
    ScopeId id = context.scope().declarations().childAt(definition);
    if (definition instanceof Stmt.ClassDef type) {
      return decorateClass(context, type, Value.of(new ClassObject(new ClassRef(id), true)));
    }
    Stmt.FunctionDef function = (Stmt.FunctionDef) definition;
    Value value =
        Value.of(
            isOverload(binding)
                ? new Overloads(formsUpTo(context, binding))
                : new Def(id, context.asClosure()));
    for (int i = function.decorators().size() - 1; i >= 0; i--) {
      value = decorate(context, function.decorators().get(i), value);
    }
    // What is written for type checkers alone is often narrower than what runs.
    boolean pretended =
        !context.id().inStub()
            && (inference.reachability.isTypingOnly(context, binding.reach())
                || (context.id().isClass() && typingOnly.get(context.id())));
    return (pretended
            ? value.map(each -> Value.of(new Wrapper(Wrapper.Kind.UNREAD, each))).opened()
            : value)
        .symbolicIf(isBlind(context));
  }

  private boolean isTypingOnlyClass(ScopeId type) {
    Context outer = inference.context(type.parent());
    Flow.Variable variable = outer.flow().local(type.name());
    return variable != null
        && variable.bindings().stream()
            .anyMatch(
                binding ->
                    binding.source() instanceof Source.Defined defined
                        && defined.definition() instanceof Stmt.ClassDef
                        && outer.scope().declarations().childAt(defined.definition()).equals(type)
                        && inference.reachability.isTypingOnly(outer, binding.reach()));
  }

  private Value decorate(Context context, Expr decorator, Value function) {
    String name = Nodes.calledName(decorator);
    if (inference.qualifiedNames.has(Trait.KEEPS_FUNCTION, context, decorator)
        || (context.id().inStub() && name.equals("deprecated"))) {
      return function;
    }
    Value result =
        inference.calls.call(
            context.valueOf(decorator), Arguments.decorating(context.frame().depth(), function));
    if (result.isCertain() && !result.any(None.class::isInstance)) {
      return result;
    }
    Value wrapped =
        function.map(
            each ->
                Value.of(
                    each instanceof Wrapper wrapper && wrapper.kind() == Wrapper.Kind.UNREAD
                        ? each
                        : new Wrapper(Wrapper.Kind.UNREAD, each)));
    return name.toLowerCase(Locale.ROOT).contains("propert") || name.equals("setter")
        ? result.unknown()
        : wrapped.or(result.unknown());
  }

  private Value decorateClass(Context context, Stmt.ClassDef definition, Value type) {
    Value value = type;
    for (int i = definition.decorators().size() - 1; i >= 0 && !context.id().inStub(); i--) {
      Expr decorator = definition.decorators().get(i);
      if (!inference.classMutations.isHarmless(context, decorator)) {
        Value result =
            inference.calls.call(
                context.valueOf(decorator), Arguments.decorating(context.frame().depth(), value));
        value =
            result.isCertain() && !result.any(None.class::isInstance)
                ? result
                : value.or(result.unknown());
      }
    }
    return value;
  }

  private static boolean isOverload(Binding binding) {
    if (binding.source() instanceof Source.Defined defined
        && defined.definition() instanceof Stmt.FunctionDef function) {
      for (Expr decorator : function.decorators()) {
        if (Nodes.calledName(decorator).equals("overload")) {
          return true;
        }
      }
    }
    return false;
  }

  private List<ScopeId> formsUpTo(Context context, Binding last) {
    Flow.Variable variable = context.flow().local(last.name());
    return (variable == null ? List.of(last) : variable.bindings())
        .stream()
            .filter(
                binding ->
                    binding.equals(last)
                        || (binding.index() < last.index()
                            && isOverload(binding)
                            && !inference.reachability.isRuledOut(context, binding)))
            .map(
                binding ->
                    context
                        .scope()
                        .declarations()
                        .childAt(((Source.Defined) binding.source()).definition()))
            .toList();
  }
}
