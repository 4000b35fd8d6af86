package plausi.rules.style;

import java.util.HashSet;
import java.util.Set;
import plausi.config.Severity;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.Source;
import plausi.flow.Version;
import plausi.infer.Context;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Stmt;

/** Reports locals that hide a variable of their module. */
final class ShadowedGlobal extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "shadowed-global",
          Severity.OFF,
          "A local variable with the name of a global",
          """
          The function cannot read the global, and an assignment does not change it. Hidden imports are left to
          `shadowed-import`. Parameters named after a decorated function, as pytest's fixtures are, are spared.
          """,
          """
          total = 0

          def reset():
              total = 0
          """,
          """
          total = 0

          def reset():
              global total
              total = 0
          """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    Context code = context.code();
    if (!code.id().isFunction() || code.id().inStub()) {
      return;
    }
    Flow module = context.semantics().scope(code.id().module()).flow();
    Set<String> seen = new HashSet<>(Set.of("_"));
    for (Binding binding : code.flow().bindings()) {
      Flow.Variable global = module.local(binding.name());
      if (global != null
          && global.atEnd() != Version.State.DELETED
          && !binding.inComprehension()
          && code.flow().local(binding.name()) != null
          && seen.add(binding.name())
          && global.bindings().stream().anyMatch(hidden -> isHiddenBy(hidden, binding))) {
        context.report(
            binding.target().range(), "'" + binding.name() + "' hides the global of that name");
      }
    }
  }

  private static boolean isHiddenBy(Binding global, Binding local) {
    boolean fixture =
        local.source() instanceof Source.Passed
            && global.source() instanceof Source.Defined defined
            && defined.definition() instanceof Stmt.FunctionDef function
            && !function.decorators().isEmpty();
    return !fixture && !(global.source() instanceof Source.Imported);
  }
}
