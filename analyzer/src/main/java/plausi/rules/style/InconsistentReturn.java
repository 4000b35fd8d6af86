package plausi.rules.style;

import java.util.List;
import plausi.config.Severity;
import plausi.flow.Literals;
import plausi.flow.OwnNodes;
import plausi.flow.ScopeId;
import plausi.infer.Context;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Stmt;
import plausi.text.TextEdit;

/** Reports functions that return a value on some paths only. */
final class InconsistentReturn extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "inconsistent-return",
          Severity.OFF,
          "A function that returns a value on some paths, and nothing on others",
          """
          Write `return None` where that is meant. A path that ends in a call which never returns is spared.
          """,
          """
          def sign(number):
              if number > 0:
                  return 1
              if number < 0:
                  return -1
          """,
          """
          def sign(number):
              if number > 0:
                  return 1
              if number < 0:
                  return -1
              return 0
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    Context code = context.code();
    if (code.id().kind() != ScopeId.Kind.FUNCTION
        || code.scope().declarations().isGenerator()
        || code.scope().declarations().isBroken()
        || code.flow().returns().stream()
            .allMatch(exit -> exit.value() == null || Literals.isNone(exit.value()))) {
      return;
    }
    String lead = code.id().name() + "() returns a value elsewhere, but ";
    OwnNodes.forEach(
        code.scope(),
        node -> {
          if (node instanceof Stmt.Return exit && exit.value() == null) {
            context.report(
                exit.range(),
                lead + "nothing here",
                List.of(),
                List.of(
                    new Fix(
                        "Return None explicitly",
                        List.of(TextEdit.insert(exit.end(), " None")),
                        true)));
          }
        });
    if (!code.flow().end().isDead() && context.semantics().flow().runs(code, code.flow().end())) {
      context.report(code.scope().nameRange(), lead + "can also run off its end");
    }
  }
}
