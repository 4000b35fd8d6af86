package plausi.rules.unused;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import plausi.config.Severity;
import plausi.flow.Flow;
import plausi.flow.ScopeId;
import plausi.flow.Version;
import plausi.index.ParsedFile;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Node;
import plausi.syntax.Stmt;

/** Reports imports of what is already imported. */
final class RepeatedImport extends Rule {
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

  /** An import, and another of the same thing; {@code first} may yet be out of its reach. */
  private record Twin(Stmt statement, Stmt.Alias alias, Stmt.Alias first, boolean sameBlock) {}

  /** Notes that a function repeats neither its own imports nor these of its module. */
  private record NoTwins(String topLevel) {}

  @Override
  public void checkFile(RuleContext context) {
    if (Usage.of(context).scopes.isEmpty()) {
      return;
    }
    ParsedFile file = context.file();
    Map<String, Stmt.Alias> topLevel = new HashMap<>();
    for (Stmt statement : file.tree().body()) {
      Removals.aliases(statement)
          .forEach(alias -> topLevel.putIfAbsent(key(statement, alias), alias));
    }
    List<Twin> twins = new ArrayList<>();
    collect(
        file.tree().body(), topLevel, new NoTwins(topLevel.keySet().toString().intern()), twins);
    for (Twin twin : twins) {
      Stmt.Alias alias = twin.alias;
      if (twin.first.start() < alias.start()
          && (twin.sameBlock || !file.scopeAt(alias.start()).id().isClass())
          && !isRebound(context, twin.statement, alias)) {
        UnusedRules.report(
            context,
            alias,
            "'"
                + alias.name().text()
                + "' is already imported on line "
                + (file.lines().lineOf(twin.first.start()) + 1),
            List.of(Removals.ofAlias(file, twin.statement, alias)));
      }
    }
  }

  private static void collect(
      List<Stmt> block, Map<String, Stmt.Alias> topLevel, NoTwins note, List<Twin> twins) {
    Map<String, Stmt.Alias> earlier = new HashMap<>();
    for (Stmt statement : block) {
      for (Stmt.Alias alias : Removals.aliases(statement)) {
        String key = key(statement, alias);
        Stmt.Alias inBlock = earlier.putIfAbsent(key, alias);
        Stmt.Alias first = inBlock != null ? inBlock : topLevel.get(key);
        if (first != null && first.start() != alias.start() && !alias.name().text().equals("*")) {
          twins.add(new Twin(statement, alias, first, inBlock != null));
        }
      }
      Blocks.searchWithin(statement, note, twins, inner -> collect(inner, topLevel, note, twins));
    }
  }

  private static boolean isRebound(RuleContext context, Stmt statement, Stmt.Alias alias) {
    String name = NameWalk.boundBy(alias);
    ScopeId here = context.file().scopeAt(alias.start()).id();
    Flow.Variable global = context.file().module().flow().local(name);
    return (global != null && global.atEnd() == Version.State.DELETED)
        || Usage.of(context).around(here).stream()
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
    return module + " " + alias.name().text() + " " + NameWalk.boundBy(alias);
  }
}
