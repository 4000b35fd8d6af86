package plausi.infer;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.index.Summary;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Frame;
import plausi.infer.values.NameSet;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Overloads;
import plausi.infer.values.Value;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

/** What decorators and metaclasses may do to a class behind the back of its body. */
public final class ClassMutations {
  /** The attribute names that may be set; {@link Summary#ANY} among them stands for all. */
  private record Effect(Set<String> names, boolean byMetaclass) {}

  private static final List<String> CLASS_BUILDING = List.of("__new__", "__init__", "__prepare__");
  private static final int MOST_CALLS_DEEP = 2;

  private final Inference inference;
  private final Query<ClassRef, Set<String>> byDecorators;
  private final Query<ClassRef, Effect> effects;
  private final Query<ClassRef, Boolean> rewritten;

  ClassMutations(Inference inference) {
    this.inference = inference;
    byDecorators = inference.query(this::ofDecorators, Set.of(Summary.ANY));
    effects = inference.query(this::gather, new Effect(Set.of(Summary.ANY), true));
    rewritten =
        inference.query(
            type -> {
              Effect effect = effects.get(type);
              return effect.byMetaclass
                  || effect.names.contains(Summary.ANY)
                  || !inference.writes.writers(type, true, Summary.ANY).isEmpty();
            },
            true);
  }

  /** Whether a decorator leaves a class as it is, as far as its members' names go. */
  boolean isHarmless(Context outer, Expr decorator) {
    return inference.qualifiedNames.has(Trait.KEEPS_CLASS, outer, decorator)
        || inference.models.understands(outer, decorator);
  }

  /** Whether a class may be given an attribute of this name, other than by a write of any name. */
  public boolean sets(ClassRef type, String name) {
    Set<String> names = effects.get(type).names;
    return names.contains(name)
        || (!names.contains(Summary.ANY)
            && NameSet.of(names).matches(name, inference.vocabulary::isKnown));
  }

  /** Whether a class may be given attributes of any name. */
  public boolean setsAnything(ClassRef type) {
    return effects.get(type).names.contains(Summary.ANY);
  }

  /**
   * Whether what is assigned in a class may not be what is later read, as with a model's fields.
   */
  public boolean mayRewriteData(ClassRef type) {
    return rewritten.get(type);
  }

  private Effect gather(ClassRef type) {
    Set<String> names = new HashSet<>();
    inference.classes.order(type).stream()
        .filter(each -> !each.scope().inStub())
        .forEach(each -> names.addAll(byDecorators.get(each)));
    ClassRef metaclass = inference.classes.metaclass(type);
    boolean byMetaclass = metaclass == null;
    if (metaclass == null || !inference.classes.mro(metaclass).complete()) {
      names.add(Summary.ANY);
    }
    for (ClassRef each :
        metaclass == null ? List.<ClassRef>of() : inference.classes.order(metaclass)) {
      for (Scope method :
          each.scope().inStub() ? List.<Scope>of() : inference.scope(each.scope()).children()) {
        if (CLASS_BUILDING.contains(method.id().name())) {
          byMetaclass = true;
          scan(method.id(), 0, names);
        }
      }
    }
    return new Effect(names, byMetaclass);
  }

  private Set<String> ofDecorators(ClassRef type) {
    Context body = inference.context(type.scope());
    Set<String> names = new HashSet<>();
    for (Expr decorator : body.scope().decorators()) {
      if (!isHarmless(body.outer(), decorator)) {
        scanCallee(body.outer().valueOf(decorator), 0, names);
      }
    }
    return names;
  }

  private void scanCallee(Value callee, int depth, Set<String> names) {
    if (!callee.isCertain()) {
      names.add(Summary.ANY);
    }
    for (Possibility each : callee.possibilities()) {
      Possibility target = each instanceof Bound method ? method.function() : each;
      ScopeId scope =
          target instanceof Def function
              ? function.scope()
              : target instanceof Overloads forms
                  ? forms.forms().get(0)
                  : target instanceof ClassObject type ? type.type().scope() : null;
      if (scope != null && scope.isFunction() && !scope.inStub() && depth <= MOST_CALLS_DEEP) {
        scan(scope, depth, names);
      } else if (scope == null || depth == 0 || !inference.builtins.isIn(scope, "builtins")) {
        names.add(Summary.ANY);
      }
    }
  }

  /**
   * Collects the writes of a function that is handed a class, and of those that it hands things on
   * to.
   */
  private void scan(ScopeId function, int depth, Set<String> names) {
    Context context = inference.context(Frame.blind(function, null));
    context
        .scope()
        .declarations()
        .writes()
        .forEach(
            write ->
                inference
                    .computedNames
                    .of(context, write)
                    .bounds()
                    .forEach(name -> names.add(name.equals(NameSet.COPIED) ? Summary.ANY : name)));
    List<String> parameters =
        context.scope().parameters().stream().map(each -> each.name().text()).toList();
    boolean buildsClass =
        depth == 0 && function.isMethod() && CLASS_BUILDING.contains(function.name());
    if (function.name().equals("__prepare__")
        || context.scope().declarations().mutations().stream()
            .anyMatch(
                mutation ->
                    mutation.container() instanceof Expr.Name name
                        && (buildsClass || depth > 0)
                        && parameters.contains(name.id()))) {
      names.add(Summary.ANY);
    }
    for (Expr.Call call : context.flow().calls()) {
      String callee = Nodes.lastName(call.callee());
      boolean onLocal =
          call.callee() instanceof Expr.Attribute method && isLocal(context, method.value());
      if (callee.equals("__new__") || callee.equals("type")) {
        // A namespace other than the one passed in may hold anything.
        if (call.arguments().size() >= 3
            && !parameters.contains(
                Nodes.lastName(call.arguments().get(call.arguments().size() - 1).value()))) {
          names.add(Summary.ANY);
        }
      } else if (!names.contains(Summary.ANY)
          && !INERT.contains(callee)
          && (onLocal
              || call.arguments().stream()
                  .anyMatch(argument -> isLocal(context, argument.value())))) {
        scanCallee(context.valueOf(call.callee()), depth + 1, names);
      }
    }
  }

  private static boolean isLocal(Context context, Expr expression) {
    return expression instanceof Expr.Name name && context.flow().local(name.id()) != null;
  }

  /** Calls that keep or look at a class, and methods of its name, bases and namespace. */
  private static final Set<String> INERT =
      Set.of(
          "__init__",
          "append",
          "add",
          "setdefault",
          "get",
          "items",
          "keys",
          "values",
          "lower",
          "upper",
          "startswith",
          "endswith",
          "format",
          "debug",
          "info",
          "warn",
          "wraps");
}
