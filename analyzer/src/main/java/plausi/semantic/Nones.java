package plausi.semantic;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.Ancestry;
import plausi.flow.Binding;
import plausi.flow.Literals;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.flow.Version;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Value;
import plausi.syntax.Expr;
import plausi.syntax.Operator;
import plausi.syntax.Stmt;

/**
 * Tells the values that are None whatever the rest of the program does. An attribute or another
 * scope's variable never is, since other code may fill it in; a parameter is only where a test has
 * shown it.
 */
public final class Nones {
  /**
   * Why a value is None.
   *
   * @param function the one that returned nothing; null if None was assigned or tested for
   */
  public record Cause(@Nullable ScopeId function, boolean tested) {}

  private static final Cause ASSIGNED = new Cause(null, false);
  private static final Cause TESTED = new Cause(null, true);
  private static final int MOST_STEPS = 4;

  private Nones() {}

  /** Null unless an expression is certainly None. */
  public static @Nullable Cause of(Context context, Expr expression) {
    return context.id().inStub() ? null : of(context, expression, MOST_STEPS);
  }

  private static @Nullable Cause of(Context context, Expr expression, int steps) {
    if (expression instanceof Expr.Call call) {
      ScopeId function = returningNothing(context, call);
      return function == null ? null : new Cause(function, false);
    } else if (expression instanceof Expr.Name name) {
      Cause cause = of(context, context.flow().versionAt(name), steps);
      return cause == null || mayChangeUnseen(context, name) ? null : cause;
    }
    return Literals.isNone(expression) ? ASSIGNED : null;
  }

  private static @Nullable Cause of(Context context, Version version, int steps) {
    if (steps == 0) {
      return null;
    } else if (version instanceof Binding binding) {
      Expr assigned = Source.expressionOf(binding.source());
      return assigned == null ? null : of(context, assigned, steps - 1);
    } else if (version instanceof Version.Merged merged) {
      Cause cause = null;
      for (Version input : merged.inputs()) {
        cause = of(context, input, steps - 1);
        if (cause == null) {
          break;
        }
      }
      return cause;
    }
    return version instanceof Version.Narrowed narrowed && isTestedToBeNone(narrowed)
        ? TESTED
        : null;
  }

  static boolean isTestedToBeNone(Version.Narrowed narrowed) {
    return narrowed.test() instanceof Expr.Compare compare
        && compare.operands().get(0).end() == narrowed.subject().end()
        && Literals.isNone(compare.operands().get(1))
        && compare.operators().get(0) == (narrowed.outcome() ? Operator.IS : Operator.IS_NOT);
  }

  private static boolean mayChangeUnseen(Context context, Expr.Name name) {
    Inference inference = context.inference();
    Path file = context.id().file();
    if (context.flow().local(name.id()) == null
        || inference.variables.isSharedWithOtherScopes(context, name.id())
        || Ancestry.of(context.scope().node(), name.start()).stream()
            .anyMatch(
                node ->
                    node instanceof Expr.Comprehension lazy
                        && lazy.kind() == Expr.Comprehension.Kind.GENERATOR)) {
      return true;
    }
    return context.id().isModule()
        && (!context.flow().starImports().isEmpty()
            || inference.globals.isDynamic(file)
            || inference.lookup.mayBeInjected(file, name.id())
            || !inference.index.scopesInFile(file, Fact.GLOBAL_WRITES, name.id()).isEmpty());
  }

  /** The function called, if whichever it may be comes back without a value; otherwise null. */
  public static @Nullable ScopeId returningNothing(Context context, Expr.Call call) {
    Value callee = context.valueOf(call.callee());
    if (!callee.isCertain()) {
      return null;
    }
    Inference inference = context.inference();
    ScopeId found = null;
    for (Possibility each : callee.possibilities()) {
      List<ScopeId> forms = Callees.functions(each);
      for (ScopeId form : forms) {
        if (!returnsNothing(inference, form) || mayBeOverridden(inference, each, form)) {
          return null;
        }
      }
      if (forms.isEmpty()) {
        return null;
      }
      found = forms.get(0);
    }
    return call.callee() instanceof Expr.Attribute method
            && found != null
            && !inference.builtins.isIn(found, "builtins")
            && inference.externalWrites.maySet(context.valueOf(method.value()), method.name())
        ? null
        : found;
  }

  private static boolean returnsNothing(Inference inference, ScopeId id) {
    Scope function = inference.scope(id);
    if (!(function.node() instanceof Stmt.FunctionDef definition) || definition.async()) {
      return false;
    } else if (id.inStub()) {
      return Literals.isNone(definition.returns());
    } else if (function.body().isEmpty()
        || function.body().get(function.body().size() - 1) instanceof Stmt.Return
        || function.isPlaceholder()
        || function.declarations().isGenerator()
        || function.declarations().isBroken()) {
      return false;
    }
    return function.flow().returns().stream().allMatch(exit -> exit.value() == null)
        && inference.reachability.runs(inference.context(id), function.flow().end());
  }

  /** Subclasses that are not known may return something. Those of standard classes seldom do. */
  private static boolean mayBeOverridden(Inference inference, Possibility callee, ScopeId form) {
    if (!(callee instanceof Bound method
        && method.self() instanceof Instance instance
        && !instance.exact())) {
      return false;
    }
    return inference.imports.inProject(form)
        ? inference.hierarchy.isUnfinished(instance.type())
        : !(instance.type().scope().inStub()
            && Protocols.isFullyDescribed(Semantics.of(inference), instance.type()));
  }
}
