package plausi.rules.names;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.Source;
import plausi.infer.Context;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;

/** Reports variables that hide an import. */
final class ShadowedImport extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "shadowed-import",
          Severity.HINT,
          "An imported name bound again",
          """
      What was imported cannot be used in the rest of that scope. A fallback in an `except` block, and
      members of classes, are not reported.
      """,
          """
      import json

      json = json.dumps([1])
      """,
          """
      import json

      text = json.dumps([1])
      """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    Context code = context.code();
    Set<String> seen = new HashSet<>();
    for (Binding binding :
        code.id().isClass() ? List.<Binding>of() : NameRules.ownBindings(context)) {
      Binding hidden =
          binding.source() instanceof Source.Imported
                  || binding.source() instanceof Source.Augmented
                  || seen.contains(binding.name())
              ? null
              : hiddenImport(binding, context);
      if (hidden != null && seen.add(binding.name())) {
        context.report(
            binding.target().range(),
            "'" + binding.name() + "' hides the import of that name",
            NameRules.pointAt(hidden, "the import", context),
            List.of());
      }
    }
  }

  private static @Nullable Binding hiddenImport(Binding binding, RuleContext context) {
    Flow.Variable global =
        (context.code().id().isModule() && !binding.inComprehension())
                || !context
                    .semantics()
                    .modules()
                    .isImported(context.code().id().file(), binding.name())
            ? null
            : context.semantics().scope(context.code().id().module()).flow().local(binding.name());
    Flow.Variable own = context.code().flow().local(binding.name());
    List<Binding> candidates = new ArrayList<>();
    if (own != null
        && !own.bindings().isEmpty()
        && own.bindings().get(0).source() instanceof Source.Imported
        && Reassigned.replaces(context.code().scope(), binding, own.bindings().get(0))) {
      candidates.add(own.bindings().get(0));
    }
    candidates.addAll(global == null ? List.of() : global.bindings());
    return candidates.stream()
        .filter(
            each ->
                each.source() instanceof Source.Imported imported
                    && !(imported.from() != null
                        && imported.from().module() != null
                        && imported.from().module().text().equals("__future__")))
        .findFirst()
        .orElse(null);
  }
}
