package plausi.rules.names;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;
import plausi.flow.Ancestry;
import plausi.flow.Flow;
import plausi.flow.OwnNodes;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility.Instance;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.rules.Suggestions;
import plausi.rules.Tally;
import plausi.semantic.NameVerdict;
import plausi.semantic.Verdict;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.text.Spelling;

/** Reports names that are bound nowhere in sight. */
final class NameDefined extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "name-defined",
          Severity.ERROR,
          "A name bound nowhere visible at run time",
          """
      Reading it raises `NameError`. This includes a class's variables read from its methods or
      comprehensions, and names imported only under `TYPE_CHECKING`. Annotations that Python does not
      evaluate are left alone, as are modules that write to `globals()` or star-import what cannot be read.
      For names that a host program provides, use the `extra-builtins` setting.
      """,
          """
      total = 3
      print(totla)
      """,
          """
      total = 3
      print(total)
      """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public List<Class<? extends Node>> nodeTypes() {
    return List.of(Expr.Name.class, Expr.Comprehension.class);
  }

  @Override
  public void checkNode(Node node, RuleContext context) {
    if (node instanceof Expr.Name name) {
      NameVerdict verdict = NameRules.verdict(name, context);
      if (!context.code().flow().isStore(name)) {
        context.note(
            Tally.Use.NAME,
            name.range(),
            verdict == NameVerdict.BOUND ? Verdict.SAFE : Verdict.PROVEN);
      }
      report(name, verdict, context);
    } else if (context.code().id().isClass() && !context.code().id().inStub()) {
      checkInClass((Expr.Comprehension) node, context);
    }
  }

  /**
   * All of a comprehension but its first iterable is a scope of its own, which cannot see the
   * class's.
   */
  private static void checkInClass(Expr.Comprehension comprehension, RuleContext context) {
    Flow flow = context.code().flow();
    Expr first = comprehension.clauses().get(0).iterable();
    OwnNodes.forEach(
        comprehension,
        node -> {
          if (node instanceof Expr.Name name
              && (name.end() <= first.start() || name.start() >= first.end())
              && !flow.isStore(name)
              && flow.versionAt(name).bindings().stream()
                  .anyMatch(binding -> !binding.inComprehension())
              && isInnermost(comprehension, name)) {
            report(name, NameVerdict.ofSkippingClass(context.code(), name), context);
          }
        });
  }

  private static boolean isInnermost(Expr.Comprehension comprehension, Expr.Name name) {
    return Ancestry.of(comprehension, name.start()).stream()
        .skip(1)
        .noneMatch(
            node ->
                node instanceof Expr.Comprehension inner
                    && !Ancestry.covers(List.of(inner.clauses().get(0).iterable()), name.start()));
  }

  private static void report(Expr.Name name, NameVerdict verdict, RuleContext context) {
    if (verdict == NameVerdict.TYPING_ONLY) {
      context.report(
          verdict.crash(context.code(), name),
          name.range(),
          "'"
              + name.id()
              + "' is defined only under TYPE_CHECKING, so it does not exist when this runs");
    } else if (verdict == NameVerdict.UNDEFINED) {
      String member = asMember(name.id(), context);
      String meant =
          member != null
              ? member
              : Spelling.closest(
                  name.id(), context.semantics().flow().visibleNames(context.code()));
      context.report(
          verdict.crash(context.code(), name),
          name.range(),
          "'" + name.id() + "' is not defined" + Spelling.didYouMean(meant),
          List.of(),
          Suggestions.replace(name.range(), meant));
    }
  }

  private static @Nullable String asMember(String name, RuleContext context) {
    String self = context.code().scope().selfName();
    return self != null
            && context
                .semantics()
                .values()
                .declares(new Instance(new ClassRef(context.code().id().parent()), true), name)
        ? self + "." + name
        : null;
  }
}
