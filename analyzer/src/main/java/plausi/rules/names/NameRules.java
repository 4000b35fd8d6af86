package plausi.rules.names;

import java.util.List;
import plausi.flow.Binding;
import plausi.flow.Source;
import plausi.rules.Finding;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.semantic.NameVerdict;
import plausi.syntax.Expr;
import plausi.text.Location;

/** The rules about names, and about where they are bound. */
public final class NameRules {
  public static final List<Rule> ALL =
      List.of(
          new NameDefined(),
          new UsedBeforeDef(),
          new PossiblyUndefined(),
          new NoRedef(),
          new ShadowedBuiltin(),
          new ShadowedImport(),
          new Reassigned(),
          new ImportNotFound());

  private NameRules() {}

  /** The verdict on a name, shared between the rules. */
  static NameVerdict verdict(Expr.Name name, RuleContext context) {
    return context.shared(NameVerdict.class, () -> NameVerdict.of(context.code(), name));
  }

  static List<Finding.Related> pointAt(Binding binding, String message, RuleContext context) {
    return List.of(
        new Finding.Related(new Location(context.path(), binding.target().range()), message));
  }

  /** The bindings that a scope makes on purpose, for its own variables. */
  static List<Binding> ownBindings(RuleContext context) {
    return context.code().id().inStub()
        ? List.of()
        : context.code().flow().bindings().stream()
            .filter(
                binding ->
                    !(binding.source() instanceof Source.Unparsed) && !binding.reach().isDead())
            .toList();
  }
}
