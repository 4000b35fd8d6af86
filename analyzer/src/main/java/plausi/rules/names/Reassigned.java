package plausi.rules.names;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.flow.Ancestry;
import plausi.flow.Binding;
import plausi.flow.FlowNode;
import plausi.flow.Scope;
import plausi.flow.Source;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.syntax.Stmt;

/** Reports variables that are bound a second time. */
final class Reassigned extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "reassigned",
          Severity.OFF,
          "A second assignment to a variable",
          """
      When each name means one thing, code is easier to read and to check. Every form of binding counts:
      assignment, `for`, `with`, `except`, `:=`, patterns, imports and definitions. `_`, augmented
      assignments such as `+=`, a name after `del`, and branches that exclude each other are spared.
      """,
          """
      price = "12"
      price = int(price)
      """,
          """
      text = "12"
      price = int(text)
      """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    for (Binding binding : NameRules.ownBindings(context)) {
      context.tally().variables.increment();
      Binding earlier =
          binding.name().equals("_") || binding.source() instanceof Source.Augmented
              ? null
              : replaced(context.code().scope(), binding);
      if (earlier != null && !continues(binding, earlier)) {
        context.report(
            binding.target().range(),
            "'" + binding.name() + "' is assigned again; use a new name, or 'del' it first",
            NameRules.pointAt(earlier, "the earlier assignment", context),
            List.of());
      }
    }
  }

  private static @Nullable Binding replaced(Scope scope, Binding binding) {
    List<Binding> found = new ArrayList<>(1);
    binding
        .previous()
        .anyOrigin(
            origin ->
                origin instanceof Binding earlier
                    && runsBefore(scope, earlier, binding)
                    && found.add(earlier));
    return found.isEmpty() ? null : found.get(0);
  }

  /** Whether a binding may overwrite the value that an earlier one gave. */
  static boolean replaces(Scope scope, Binding binding, Binding earlier) {
    return binding.previous().anyOrigin(earlier::equals) && runsBefore(scope, earlier, binding);
  }

  /**
   * Whether one binding runs before another on the same pass, and not as an attempt that the other
   * makes up for.
   */
  private static boolean runsBefore(Scope scope, Binding earlier, Binding binding) {
    return earlier.index() < binding.index()
        && !(earlier.source() instanceof Source.Unparsed)
        && (binding.reach().anyStep(earlier.reach()::equals) || !shareLoop(scope, earlier, binding))
        && !isFallbackFor(binding, earlier);
  }

  private static boolean shareLoop(Scope scope, Binding one, Binding other) {
    return Ancestry.of(scope.node(), one.target().start()).stream()
        .anyMatch(
            node ->
                (node instanceof Stmt.For || node instanceof Stmt.While)
                    && node.range().touches(other.target().start()));
  }

  private static boolean isFallbackFor(Binding binding, Binding earlier) {
    return binding
            .reach()
            .isBehind(
                step ->
                    step.kind() == FlowNode.Kind.CAUGHT && step.index() > earlier.reach().index())
        && binding.previous().mayBeUnbound();
  }

  /**
   * Several statements may build one thing: a package's submodules, overloads, a property's
   * accessors.
   */
  private static boolean continues(Binding binding, Binding earlier) {
    if (binding.source() instanceof Source.Imported second
        && earlier.source() instanceof Source.Imported first) {
      return second.from() == null
          && first.from() == null
          && second.alias().asName() == null
          && first.alias().asName() == null;
    }
    return binding.source() instanceof Source.Defined
        && earlier.source() instanceof Source.Defined first
        && first.definition() instanceof Stmt.FunctionDef function
        && !function.decorators().isEmpty();
  }
}
