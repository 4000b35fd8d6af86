package plausi.infer.verdicts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import plausi.infer.Context;
import plausi.infer.Descriptions;
import plausi.infer.Inference;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Instance;
import plausi.infer.values.Value;
import plausi.project.ProjectIndex;
import plausi.scope.Ancestry;
import plausi.scope.Binding;
import plausi.scope.Reach;
import plausi.scope.ScopeId;
import plausi.scope.Source;
import plausi.scope.Summary.Fact;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;

/**
 * The reasons for which a line that would raise is no bug. They search, so ask only about a likely
 * finding.
 */
public final class Guards {
  private static final int MOST_CALLERS = 3;

  private Guards() {}

  /** Whether code makes sure that an attribute exists, or leaves that to its environment. */
  static boolean excuseAttribute(Context context, Node use, String name, Value receiver) {
    Inference inference = context.inference();
    if (Excuses.isDeadOrExpected(context, use.start(), "AttributeError")
        || inference.reachability.isGuarded(
            context, use.start(), (scope, test) -> mentions(test, name))) {
      return true;
    }
    if (use instanceof Expr.Attribute read && mayBePatched(context, read)) {
      return true;
    }
    boolean conditional =
        (!context.id().isModule()
                && context.outer().flow().reachAt(context.scope().node().start()).isConditional())
            || context.flow().reachAt(use.start()).isConditional()
            || !context.scope().decorators().isEmpty();
    boolean library = receiver.any(each -> isFromLibrary(inference, each));
    return (conditional && inference.index.has(Fact.PROBES, name))
        || (library && inference.reachability.dependsOnEnvironment(context, use.start()))
        || (library
            && (isFallback(context, use.start()) || isAfterFailedProbe(context, use.start())))
        || Annotating.isDeferred(context, use.start());
  }

  /** What runs because some attribute is missing is written for another version of its library. */
  private static boolean isAfterFailedProbe(Context context, int offset) {
    return context
        .inference()
        .reachability
        .isBehind(
            context,
            offset,
            (scope, step) ->
                step.kind() == Reach.Kind.FALSE
                    && step.expression() instanceof Expr.Call call
                    && Nodes.lastName(call.callee()).equals("hasattr"));
  }

  /** Whether a test replaces, by naming it in a string, what an attribute is read from. */
  private static boolean mayBePatched(Context context, Expr.Attribute read) {
    Inference inference = context.inference();
    ClassRef mock =
        inference.index.has(Fact.CALLS, "patch")
                || inference.index.has(Fact.READS, "patch")
                || inference.index.has(Fact.CALLS, "Mock")
                || inference.index.has(Fact.CALLS, "MagicMock")
            ? inference.builtins.type("unittest.mock.NonCallableMock")
            : null;
    String replaced = Nodes.lastName(read.value());
    return mock != null
        && (inference.members.binds(mock, read.name())
            || (read.value() instanceof Expr.Attribute && isPatchedByName(context, replaced)));
  }

  /** Whether a file uses {@code mock.patch}, and has a name in a string. */
  static boolean isPatchedByName(Context context, String name) {
    ProjectIndex index = context.inference().index;
    Path file = context.id().file();
    return !index.scopesInFile(file, Fact.MENTIONS, name).isEmpty()
        && (!index.scopesInFile(file, Fact.CALLS, "patch").isEmpty()
            || (!index.scopesInFile(file, Fact.CALLS, "object").isEmpty()
                && !index.scopesInFile(file, Fact.READS, "object").isEmpty()));
  }

  /** Whether code runs only after an exception, as what is written for older versions does. */
  static boolean isFallback(Context context, int offset) {
    return context
        .inference()
        .reachability
        .isBehind(
            context,
            offset,
            (scope, step) ->
                step.kind() == Reach.Kind.CAUGHT
                    && step.expression() != null
                    && scope
                        .scope()
                        .tree()
                        .textOf(step.expression())
                        .matches("(?s).*(Import|ModuleNotFound|Attribute|Name|Type)Error.*"));
  }

  static boolean isFromLibrary(Inference inference, Possibility value) {
    ScopeId definition = Descriptions.definition(value);
    return definition == null
        || !inference.imports.inProject(definition)
        || (definition.isClass()
            && inference.classes.order(new ClassRef(definition)).stream()
                .anyMatch(
                    each ->
                        !inference.imports.inProject(each.scope())
                            && !each.name().equals("object")));
  }

  private static boolean mentions(Expr test, String name) {
    List<Node> found = new ArrayList<>(0);
    Nodes.walk(
        test,
        node -> !(node instanceof Expr.Str text && text.value().equals(name) && found.add(node)));
    return !found.isEmpty();
  }

  /**
   * Whether a parameter is used whatever is passed for it, so that a caller who passes the wrong
   * thing crashes. A function with many callers is left out, since only a sample of them is read.
   */
  static boolean isDirectUse(Context context, Expr use) {
    if (!(use instanceof Expr.Name
            && context.flow().versionAt(use) instanceof Binding binding
            && binding.source() instanceof Source.Passed passed)
        || !context.scope().decorators().isEmpty()) {
      return false;
    }
    ScopeId function = context.id();
    int callers =
        context
            .inference()
            .index
            .scopes(
                Fact.CALLS,
                function.name().equals("__init__") ? function.parent().name() : function.name())
            .size();
    return (callers > 0 || passed.parameter().defaultValue() != null)
        && callers <= MOST_CALLERS
        && context.inference().hierarchy.isFinal(function)
        && isUnconditional(context, use);
  }

  /** Whether a use is reached whenever its scope runs, and no handler surrounds it. */
  static boolean isUnconditional(Context context, Expr use) {
    return !context.flow().reachAt(use.start()).isConditional()
        && Ancestry.of(context.scope().node(), use.start()).stream()
            .noneMatch(node -> node instanceof Stmt.Try attempt && !attempt.handlers().isEmpty());
  }

  /**
   * Whether all that callers are seen to pass are the project's real objects, and not stand-ins
   * from its tests.
   */
  static boolean areOwnObjects(Inference inference, Value observed) {
    return observed.all(
        each ->
            each instanceof Instance instance
                && inference.imports.inProject(instance.type().scope())
                && instance.type().scope().parent().isModule()
                && !instance.type().name().matches("(?i).*(fake|mock|stub|dummy|null|test).*")
                && !inference
                    .imports
                    .moduleOf(instance.type().scope().file())
                    .name()
                    .contains("test"));
  }
}
