package plausi.rules.names;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.flow.FlowNode;
import plausi.flow.Scope;
import plausi.index.Summary.Fact;
import plausi.infer.Context;
import plausi.project.Resolution;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.rules.Suggestions;
import plausi.semantic.Crash;
import plausi.semantic.Semantics;
import plausi.syntax.Identifier;
import plausi.syntax.Node;
import plausi.syntax.Stmt;
import plausi.text.Range;
import plausi.text.Spelling;

/** Reports imports of modules that the environment lacks. */
final class ImportNotFound extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "import-not-found",
          Severity.WARNING,
          "A module missing from a known environment, outside a guard",
          """
      The import raises `ModuleNotFoundError` in the Python environment that plausi found;
      `plausi check --show-settings` says which that is. Imports under an `if`, or in or behind a `try` that
      handles the failure, are left alone. With no environment, only relative imports and the standard library are
      judged.
      """,
          """
      import jsno
      """,
          """
      import json
      """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.of("ModuleNotFoundError");
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Stmt.Import.class, Stmt.ImportFrom.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    if (node instanceof Stmt.ImportFrom from) {
      check(from.level(), from.module(), from, context);
    } else {
      ((Stmt.Import) node).names().forEach(alias -> check(0, alias.name(), node, context));
    }
  }

  private static void check(
      int level, @Nullable Identifier module, Node statement, RuleContext context) {
    Context code = context.code();
    Semantics semantics = context.semantics();
    String name = module == null ? "" : module.text();
    if (!(semantics.modules().resolve(code.id().file(), level, name) instanceof Resolution.Missing)
        || code.id().inStub()
        || semantics
            .flow()
            .isBehind(
                code,
                statement.start(),
                (scope, step) ->
                    step.kind() != FlowNode.Kind.RETURNED
                        && step.kind() != FlowNode.Kind.JOIN
                        && step.kind() != FlowNode.Kind.START)
        || isProbed(semantics, code.scope(), statement.start(), name)
        || semantics.index().scopesInFile(code.id().file(), Fact.CALLS, "importorskip").size()
            > 0) {
      return;
    }
    int dot = name.lastIndexOf('.');
    Resolution parent =
        dot < 0 && level == 0
            ? null
            : semantics
                .modules()
                .resolve(code.id().file(), level, dot < 0 ? "" : name.substring(0, dot));
    String meant =
        parent != null && !(parent instanceof Resolution.Found)
            ? null
            : Spelling.closest(
                name.substring(dot + 1),
                semantics.program().modules().children(code.id().file(), (Resolution.Found) parent),
                1);
    String whole = meant == null ? null : name.substring(0, dot + 1) + meant;
    Range range = module == null ? statement.range() : module.range();
    context.report(
        range,
        "no module '"
            + ".".repeat(level)
            + name
            + "' is in the project or its Python environment"
            + Spelling.didYouMean(whole),
        List.of(),
        Suggestions.replace(range, whole));
  }

  private static boolean isProbed(Semantics semantics, Scope scope, int offset, String module) {
    return ImportProbes.precede(semantics, scope, offset, module)
        || (!scope.id().isModule()
            && isProbed(
                semantics, semantics.scope(scope.id().parent()), scope.node().start(), module));
  }
}
