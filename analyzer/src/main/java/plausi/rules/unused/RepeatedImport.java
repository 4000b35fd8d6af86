package plausi.rules.unused;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import plausi.config.Severity;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.scope.Flow;
import plausi.scope.ScopeId;
import plausi.syntax.Node;
import plausi.syntax.Stmt;

/** Reports imports of what is already imported. */
final class RepeatedImport implements Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "repeated-import",
          Severity.HINT,
          "The same import twice",
          """
          The same name comes from the same module earlier in the block, or at the top level of the file, and
          nothing else binds that name.
          """,
          """
          import json

          def show(value):
              import json
              return json.dumps(value)
          """,
          """
          import json

          def show(value):
              return json.dumps(value)
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkFile(RuleContext context) {
    List<Usage.Names> scopes = Usage.of(context).scopes;
    if (scopes.isEmpty()) {
      return;
    }
    Map<String, Stmt.Alias> topLevel = new HashMap<>();
    List<Stmt> module = context.file().tree().body();
    module.forEach(
        statement ->
            Removals.aliases(statement)
                .forEach(alias -> topLevel.putIfAbsent(key(statement, alias), alias)));
    Blocks.forEach(
        module,
        block -> {
          Map<String, Stmt.Alias> earlier = new HashMap<>();
          for (Stmt statement : block) {
            for (Stmt.Alias alias : Removals.aliases(statement)) {
              String key = key(statement, alias);
              Stmt.Alias first = earlier.putIfAbsent(key, alias);
              first =
                  first != null || context.file().scopeAt(alias.start()).id().isClass()
                      ? first
                      : topLevel.get(key);
              if (first != null
                  && first.start() < alias.start()
                  && !alias.name().text().equals("*")
                  && !isRebound(context, scopes, statement, alias)) {
                UnusedRules.report(
                    context,
                    alias,
                    "'"
                        + alias.name().text()
                        + "' is already imported on line "
                        + (context.file().lines().lineOf(first.start()) + 1),
                    List.of(Removals.ofAlias(context.file(), statement, alias)));
              }
            }
          }
        });
  }

  private static boolean isRebound(
      RuleContext context, List<Usage.Names> scopes, Stmt statement, Stmt.Alias alias) {
    String name = Usage.boundBy(alias);
    ScopeId here = context.file().scopeAt(alias.start()).id();
    Flow.Variable global = context.file().module().flow().local(name);
    return (global != null && global.atEnd() == plausi.scope.Version.State.DELETED)
        || scopes.stream()
            .filter(each -> here.isWithin(each.scope().id()))
            .flatMap(each -> each.definitions().stream())
            .anyMatch(
                each ->
                    each.name().equals(name)
                        && !(each.target() instanceof Stmt.Alias other
                            && key(each.site(), other).equals(key(statement, alias))));
  }

  private static String key(Node statement, Stmt.Alias alias) {
    String module =
        statement instanceof Stmt.ImportFrom from
            ? ".".repeat(from.level()) + (from.module() == null ? "" : from.module().text())
            : "";
    return module + " " + alias.name().text() + " " + Usage.boundBy(alias);
  }
}
