package plausi.semantic;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.evidence.TestCode;
import plausi.flow.Ancestry;
import plausi.flow.FlowNode;
import plausi.flow.NodeSearch;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.Trait;
import plausi.infer.values.Each;
import plausi.infer.values.Value;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/**
 * Decides, for every rule, whether a line that would raise is no bug. It searches, so ask only
 * about a finding.
 */
public final class Excuses {
  /** What code catches to find out that it runs on another version. */
  private static final List<String> SIGNS_OF_VERSION =
      List.of("ModuleNotFoundError", "AttributeError", "NameError", "TypeError");

  private static final Set<String> NAMESPACES =
      Set.of("builtins.locals", "builtins.globals", "builtins.vars", "builtins.dir");

  private Excuses() {}

  /**
   * Null if nothing excuses the line.
   *
   * @param proven whether the finding is an error, which no guess may hide
   */
  public static @Nullable Reason find(Context context, int offset, Crash crash, boolean proven) {
    Inference inference = context.inference();
    if (!inference.reachability.runs(context, offset)) {
      return Reason.DEAD_CODE;
    } else if (Each.any(
        crash.exceptions(), exception -> inference.handlers.expects(context, offset, exception))) {
      return Reason.EXPECTED;
    } else if (DeferredAnnotations.isDeferred(context, offset)) {
      return Reason.DEFERRED;
    } else if (!crash.name().isEmpty() && isProbed(context, offset, crash)) {
      return Reason.PROBED;
    } else if ((restsOn(crash, Crash.Basis.INTERPRETER)
            && inference.reachability.dependsOnEnvironment(context, offset))
        || (restsOn(crash, Crash.Basis.BUILTINS) && isChosenAtImport(context, offset))) {
      return Reason.OTHER_ENVIRONMENT;
    } else if ((restsOn(crash, Crash.Basis.LIBRARY) && isFallback(context, offset))
        || isRetry(context, offset, crash)) {
      return Reason.FALLBACK;
    }
    return !proven && TestCode.mayExpectFailure(context, offset) ? Reason.TESTED : null;
  }

  private static boolean restsOn(Crash crash, Crash.Basis basis) {
    return crash.basis().compareTo(basis) >= 0;
  }

  /**
   * Whether the code asks for the name, or for the namespace that would hold it, on the way here.
   */
  private static boolean isProbed(Context context, int offset, Crash crash) {
    Inference inference = context.inference();
    boolean variable =
        crash.exceptions().contains("NameError")
            || crash.exceptions().contains("UnboundLocalError");
    if (inference.reachability.isGuarded(
        context,
        offset,
        (scope, test) ->
            NodeSearch.any(
                test,
                node ->
                    variable
                        ? node instanceof Expr.Call call
                            && call.arguments().isEmpty()
                            && NAMESPACES.contains(
                                inference.qualifiedNames.of(scope, call.callee()))
                        : node instanceof Expr.Str text && names(text.value(), crash)))) {
      return true;
    }
    // The answer may have been kept in a flag.
    boolean conditional =
        context.flow().reachAt(offset).isConditional()
            || !context.scope().decorators().isEmpty()
            || (!context.id().isModule()
                && context.outer().flow().reachAt(context.scope().node().start()).isConditional());
    // A probe elsewhere for one of the project's own names is about the project's objects.
    boolean ofLibrary =
        restsOn(crash, Crash.Basis.LIBRARY) && !inference.vocabulary.isSetInProject(crash.name());
    return !variable
        && conditional
        && (ofLibrary
            ? inference.index.has(Fact.PROBES, crash.name())
            : !inference
                .index
                .scopesInFile(context.id().file(), Fact.PROBES, crash.name())
                .isEmpty());
  }

  /**
   * A module chooses between versions in many ways, so any test at its top level may be such a
   * choice.
   */
  private static boolean isChosenAtImport(Context context, int offset) {
    return context
        .inference()
        .reachability
        .isGuarded(
            context,
            offset,
            (scope, test) ->
                scope.id().isModule()
                    && !NodeSearch.any(
                        test,
                        node -> node instanceof Expr.Name name && name.id().equals("__name__")));
  }

  /** Whether code runs only once something has turned out to be missing, or only under Python 2. */
  private static boolean isFallback(Context context, int offset) {
    Inference inference = context.inference();
    return (context.id().isMethod()
            && inference.models.has(Trait.PYTHON_2_METHOD, context.id().name())
            && !inference.index.has(Fact.CALLS, context.id().name()))
        || inference.reachability.isBehind(
            context,
            offset,
            (scope, step) -> {
              Expr subject = step.expression();
              if (step.kind() == FlowNode.Kind.CAUGHT) {
                return subject == null
                    || Each.any(
                        SIGNS_OF_VERSION,
                        exception -> inference.handlers.names(scope, subject, exception));
              }
              return step.kind() == FlowNode.Kind.FALSE
                  && subject instanceof Expr.Call call
                  && inference.qualifiedNames.of(scope, call.callee()).equals("builtins.hasattr")
                  && !call.arguments().isEmpty()
                  && comesFromLibrary(inference, scope.valueOf(call.arguments().get(0).value()));
            });
  }

  private static boolean comesFromLibrary(Inference inference, Value value) {
    return value.isUnreadable() || value.any(inference.libraries::isFromLibrary);
  }

  /** What is imported may be a submodule, which a test finds by its path or its dotted name. */
  private static boolean names(String text, Crash crash) {
    return text.equals(crash.name())
        || (crash.exceptions().contains("ImportError")
            && text.matches(
                "(.*[/\\\\.])?" + java.util.regex.Pattern.quote(crash.name()) + "(\\.py|/.*)?"));
  }

  /**
   * Whether a handler of {@code TypeError} calls again what its {@code try} called, for those who
   * override it another way.
   */
  private static boolean isRetry(Context context, int offset, Crash crash) {
    if (!crash.exceptions().contains("TypeError")) {
      return false;
    }
    List<Node> around = Ancestry.of(context.scope().node(), offset);
    for (Node node : around) {
      if (node instanceof Stmt.Try attempt
          && Each.any(
              attempt.handlers(),
              handler ->
                  around.contains(handler)
                      && handler.type() != null
                      && context
                          .inference()
                          .handlers
                          .names(context, handler.type(), "TypeError"))) {
        for (Expr.Call call : context.flow().calls()) {
          if (call.start() <= offset
              && offset < call.end()
              && call.callee() instanceof Expr.Attribute method
              && Each.any(
                  context.flow().calls(),
                  first ->
                      Ancestry.covers(attempt.body(), first.start())
                          && Nodes.lastName(first.callee()).equals(method.name()))) {
            return true;
          }
        }
      }
    }
    return false;
  }
}
