package plausi.infer;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import plausi.flow.Ancestry;
import plausi.flow.Binding;
import plausi.flow.Literals;
import plausi.flow.ScopeId;
import plausi.flow.Source;
import plausi.index.Summary.Fact;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Each;
import plausi.infer.values.Member;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.infer.values.Possibility.Def;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Possibility.Items;
import plausi.infer.values.Value;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Stmt;

/**
 * Tells whether code expects an exception: by a matching {@code except}, or a manager, call or
 * decorator that stops it.
 */
public final class Handlers {
  /** How an exception class that the code names relates to the one that would be raised. */
  private enum Match {
    NOT_AN_EXCEPTION,
    OTHER,
    UNKNOWN,
    BROAD,
    EXACT
  }

  /** Stands for whichever exception a test asks for by name. */
  public static final String ANY = "";

  private static final int MOST_MANAGERS_DEEP = 2;

  private final Inference inference;

  Handlers(Inference inference) {
    this.inference = inference;
  }

  /** Whether the builtin exception of this name, raised at an offset, is caught on purpose. */
  public boolean expects(Context context, int offset, String exception) {
    return expects(context, offset, exception, MOST_MANAGERS_DEEP)
        || (!context.id().isModule() && isExpectedAround(context, exception));
  }

  private boolean expects(Context context, int offset, String exception, int depth) {
    if (offset < context.scope().bodyStart()) {
      return false;
    }
    for (Node node : Ancestry.of(context.scope().node(), offset)) {
      if (node instanceof Stmt.Try attempt
          && Ancestry.covers(attempt.body(), offset)
          && !exception.equals(ANY)
          && Each.any(attempt.handlers(), handler -> handles(context, handler, exception))) {
        return true;
      } else if (node instanceof Stmt.With with
          && Ancestry.covers(with.body(), offset)
          && Each.any(with.items(), item -> stops(context, item.manager(), exception, depth))) {
        return true;
      }
    }
    return false;
  }

  /**
   * A class body or lambda runs where it stands, and a local function where it is called or handed
   * over.
   */
  private boolean isExpectedAround(Context inner, String exception) {
    Context outer = inner.outer();
    Node definition = inner.scope().node();
    if (Each.any(inner.scope().decorators(), decorator -> asksFor(outer, decorator, exception))) {
      return true;
    } else if (inner.id().kind() != ScopeId.Kind.FUNCTION
        && expects(outer, definition.start(), exception)) {
      return true;
    } else if (inner.id().isClass()
        || (inner.id().kind() == ScopeId.Kind.FUNCTION && !outer.id().isFunction())) {
      return false;
    }
    Predicate<Expr> isInner =
        use ->
            use.range().equals(definition.range())
                || (use instanceof Expr.Name
                    && Each.any(
                        outer.flow().versionAt(use).bindings(),
                        binding -> {
                          Node bound =
                              binding.source() instanceof Source.Defined defined
                                  ? defined.definition()
                                  : Source.expressionOf(binding.source());
                          return bound != null && bound.range().equals(definition.range());
                        }));
    for (Expr.Call call : outer.flow().calls()) {
      boolean handed = Each.any(call.arguments(), argument -> isInner.test(argument.value()));
      if ((handed && asksFor(outer, call, exception))
          || ((handed || isInner.test(call.callee())) && expects(outer, call.start(), exception))) {
        return true;
      }
    }
    return false;
  }

  private boolean handles(Context context, Stmt.Handler handler, String exception) {
    Match match =
        handler.type() == null
            ? Match.BROAD
            : match(classesNamed(context, handler.type()), exception);
    // A catch-all that only cleans up and raises again expects nothing.
    boolean raisesAgain =
        !handler.body().isEmpty()
            && handler.body().get(handler.body().size() - 1) instanceof Stmt.Raise;
    return match == Match.EXACT
        || (!raisesAgain
            && (match == Match.BROAD
                || (match == Match.UNKNOWN
                    && !context.valueOf(Objects.requireNonNull(handler.type())).isUnreadable())));
  }

  /** Whether a handler's type is just this exception, or is among some that are named. */
  public boolean names(Context context, Expr type, String exception) {
    return match(classesNamed(context, type), exception) == Match.EXACT;
  }

  /** Whether a call or decorator is told to expect the exception, or is known to expect any. */
  private boolean asksFor(Context context, Expr asker, String exception) {
    if (!(asker instanceof Expr.Call call)) {
      return inference.qualifiedNames.has(Trait.EXPECTS_EXCEPTION, context, asker);
    }
    Match best = Match.NOT_AN_EXCEPTION;
    for (Argument argument : call.arguments()) {
      Expr given = argument.value();
      Match match =
          given instanceof Expr.Name
                  || given instanceof Expr.Attribute
                  || given instanceof Expr.Tuple
              ? match(classesNamed(context, given), exception)
              : Match.NOT_AN_EXCEPTION;
      if (match.compareTo(Match.BROAD) >= 0) {
        return true;
      }
      best = best == Match.NOT_AN_EXCEPTION && match != Match.NOT_AN_EXCEPTION ? match : best;
    }
    return best != Match.OTHER
        && inference.qualifiedNames.calls(Trait.EXPECTS_EXCEPTION, context, call);
  }

  private boolean stops(Context context, Expr manager, String exception, int depth) {
    if (asksFor(context, manager, exception)) {
      return true;
    } else if (manager instanceof Expr.Conditional choice) {
      return stops(context, choice.body(), exception, depth)
          || stops(context, choice.orElse(), exception, depth);
    } else if (depth == 0) {
      return false;
    } else if (manager instanceof Expr.Call call) {
      return !exception.equals(ANY)
          && context
              .valueOf(call.callee())
              .any(callee -> makesStopper(callee, exception, depth - 1));
    }
    for (Binding binding : context.flow().versionAt(manager).bindings()) {
      Expr made = Source.expressionOf(binding.source());
      // A test is handed its manager as a parameter, to raise in some cases and not in others.
      if (made != null
          ? stops(context, made, exception, depth - 1)
          : binding.source() instanceof Source.Passed
              && importsTestFramework(context.id().file())) {
        return true;
      }
    }
    return !exception.equals(ANY)
        && context
            .valueOf(manager)
            .any(each -> each instanceof Instance instance && mayExitQuietly(instance.type()));
  }

  private boolean importsTestFramework(Path file) {
    return inference.models.namesWith(Trait.TEST_FRAMEWORK).stream()
        .anyMatch(name -> !inference.index.scopesInFile(file, Fact.IMPORTS, name).isEmpty());
  }

  /** Whether the source of a manager's class or function shows that it stops the exception. */
  private boolean makesStopper(Possibility callee, String exception, int depth) {
    if (callee instanceof ClassObject type) {
      return mayExitQuietly(type.type());
    }
    ScopeId function = callee instanceof Instance ? null : Origins.of(callee);
    if (function == null || !function.isFunction() || function.inStub()) {
      return false;
    }
    Context body = inference.blindContext(function);
    return Each.any(body.flow().yields(), each -> expects(body, each.start(), exception, depth))
        || Each.any(
            body.flow().returns(),
            exit -> exit.value() instanceof Expr.Call made && stops(body, made, exception, depth));
  }

  private boolean mayExitQuietly(ClassRef type) {
    for (String name : List.of("__exit__", "__aexit__")) {
      Member found = inference.members.find(type, name);
      if (found != null
          && inference.members.own(found.owner(), name).only() instanceof Def exit
          && !exit.scope().inStub()
          && Each.any(
              inference.scope(exit.scope()).flow().returns(),
              each ->
                  each.value() != null
                      && !(each.value() instanceof Expr.Call)
                      && !Boolean.FALSE.equals(Literals.truth(each.value())))) {
        return true;
      }
    }
    return false;
  }

  /** A star import that cannot be read is not taken to hide the builtin exceptions. */
  private Value classesNamed(Context context, Expr named) {
    if (named instanceof Expr.Tuple tuple) {
      return Value.union(Each.map(tuple.items(), item -> classesNamed(context, item)));
    }
    Value value = context.valueOf(named);
    return value.isUnreadable() && named instanceof Expr.Name name
        ? Objects.requireNonNullElse(inference.globals.builtin(name.id()), value)
        : value;
  }

  private Match match(Value named, String exception) {
    Match best =
        named.isOpen() && named.possibilities().isEmpty() ? Match.UNKNOWN : Match.NOT_AN_EXCEPTION;
    for (Possibility each : named.possibilities()) {
      Match one =
          each instanceof Items items
              ? match(Value.union(items.items()), exception)
              : each instanceof ClassObject type
                  ? match(type.type(), exception)
                  : each instanceof Instance instance
                          && inference.builtins.is(instance.type(), "tuple")
                      ? Match.UNKNOWN
                      : Match.NOT_AN_EXCEPTION;
      best = one.compareTo(best) > 0 ? one : best;
    }
    return best;
  }

  private Match match(ClassRef named, String exception) {
    if (!inference.classes.derivesFrom(named, "BaseException")) {
      return Match.NOT_AN_EXCEPTION;
    } else if (exception.equals(ANY)
        || inference.builtins.is(named, "Exception")
        || inference.builtins.is(named, "BaseException")) {
      return Match.BROAD;
    }
    ClassRef raised = inference.builtins.type(exception);
    // Libraries raise subclasses of their own, as dataclasses does for a frozen field.
    return raised != null
            && (inference.classes.isSubclass(raised, named)
                || (!inference.builtins.isIn(named.scope(), "builtins")
                    && !inference.imports.inProject(named.scope())
                    && inference.classes.isSubclass(named, raised)))
        ? Match.EXACT
        : Match.OTHER;
  }
}
