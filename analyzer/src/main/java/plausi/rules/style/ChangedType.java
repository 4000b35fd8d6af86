package plausi.rules.style;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.flow.Binding;
import plausi.flow.Flow;
import plausi.flow.Source;
import plausi.infer.Context;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Origins;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.None;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.ClassView;
import plausi.semantic.Semantics;

/** Reports variables that are given a value of another type. */
final class ChangedType extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "changed-type",
          Severity.OFF,
          "A variable assigned a value of another type",
          """
          Both types are certain, and they have no base in common but `object`. `None`, changes between kinds of
          number, and annotated variables are spared.
          """,
          """
          size = "12"
          size = int(size)
          """,
          """
          text = "12"
          size = int(text)
          """);

  private static final Set<String> NUMBERS = Set.of("bool", "int", "float", "complex");

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public void checkScope(RuleContext context) {
    Context code = context.code();
    for (Binding binding : code.flow().bindings()) {
      Flow.Variable variable = code.flow().local(binding.name());
      if (!(binding.source() instanceof Source.Assigned)
          || binding.name().equals("_")
          || variable == null
          || variable.annotation() != null) {
        continue;
      }
      List<Binding> earlier =
          binding.previous().bindings().stream()
              .filter(each -> each.index() < binding.index())
              .toList();
      ClassRef before =
          earlier.size() == 1 && earlier.get(0).source() instanceof Source.Assigned
              ? classOf(code, earlier.get(0))
              : null;
      ClassRef after = before == null ? null : classOf(code, binding);
      if (before != null && after != null && !areAlike(context.semantics(), before, after)) {
        context.report(
            binding.target().range(),
            "'"
                + binding.name()
                + "' changes from '"
                + before.name()
                + "' to '"
                + after.name()
                + "'; use a new name");
      }
    }
  }

  private static @Nullable ClassRef classOf(Context code, Binding binding) {
    Possibility value = Semantics.of(code).flow().valueOf(code, binding).only();
    return value == null
            || value instanceof None
            || Origins.isDefinition(value)
            || value instanceof Bound
        ? null
        : Semantics.of(code).values().classOf(value);
  }

  /** The interfaces that stubs list as bases, such as Sequence, make no family. */
  private static boolean areAlike(Semantics semantics, ClassRef one, ClassRef other) {
    ClassView classes = semantics.classes();
    return (NUMBERS.contains(one.name()) && NUMBERS.contains(other.name()))
        || Stream.of(one, other)
            .anyMatch(each -> !each.scope().inStub() && !classes.mro(each).complete())
        || classes.isSubclass(one, other)
        || classes.isSubclass(other, one)
        || classes.order(one).stream()
            .anyMatch(
                base ->
                    classes.isSubclass(other, base)
                        && !semantics.classes().isBuiltin(base, "object")
                        && !semantics.modules().isInStandard(base.scope(), "typing"));
  }
}
