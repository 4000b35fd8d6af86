package plausi.rules.unused;

import java.util.List;
import plausi.config.Severity;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Node;
import plausi.syntax.Stmt;

/** Reports private variables, functions and classes of a module that nothing reads. */
final class UnusedGlobal extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "unused-global",
          Severity.HINT,
          "A private name of a module that nothing uses",
          """
          The name starts with `_`, and no file of the project reads it, imports it or has it in a string.
          Decorated definitions and subclasses are spared, since they may register themselves.
          """,
          """
          _RETRIES = 3

          def fetch(source):
              return source.read()
          """,
          """
          def fetch(source):
              return source.read()
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkFile(RuleContext context) {
    Usage usage = Usage.of(context);
    if (usage.scopes.isEmpty()) {
      return;
    }
    for (Usage.Definition each : usage.scopes.get(0).unread()) {
      String name = each.name();
      if (UnusedRules.isPrivate(name)
          && isInert(each.site())
          && !usage.attributes.contains(name)
          && !Elsewhere.imports(context, name)
          && !Elsewhere.spells(context, name)) {
        UnusedRules.report(
            context, each.target(), "'" + name + "' is private and never used", List.of());
      }
    }
  }

  private static boolean isInert(Node site) {
    return site instanceof Stmt.Assign
        || site instanceof Stmt.AnnotatedAssign
        || (site instanceof Stmt.FunctionDef function && function.decorators().isEmpty())
        || (site instanceof Stmt.ClassDef type
            && type.decorators().isEmpty()
            && type.arguments().isEmpty());
  }
}
