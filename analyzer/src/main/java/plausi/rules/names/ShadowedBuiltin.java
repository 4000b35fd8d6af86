package plausi.rules.names;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import plausi.config.Severity;
import plausi.flow.Binding;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;

/** Reports variables that hide a builtin. */
final class ShadowedBuiltin extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "shadowed-builtin",
          Severity.HINT,
          "A builtin's name bound again",
          """
      The builtin cannot be used in the rest of that scope. Methods and other members of classes hide
      nothing, and are not reported.
      """,
          """
      list = [3, 1, 2]
      """,
          """
      numbers = [3, 1, 2]
      """);

  /** The interactive prompt's helpers, which programs do not use. */
  private static final Set<String> INTERACTIVE = Set.of("copyright", "credits", "license", "help");

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    Set<String> seen = new HashSet<>();
    for (Binding binding :
        context.code().id().isClass() ? List.<Binding>of() : NameRules.ownBindings(context)) {
      String name = binding.name();
      if (seen.add(name)
          && !name.startsWith("_")
          && !INTERACTIVE.contains(name)
          && context.semantics().modules().isBuiltin(name)) {
        context.report(binding.target().range(), "'" + name + "' hides the builtin of that name");
      }
    }
  }
}
