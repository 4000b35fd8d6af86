package plausi.rules.values;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import plausi.config.Severity;
import plausi.flow.Flow;
import plausi.flow.Literals;
import plausi.flow.Source;
import plausi.infer.Context;
import plausi.infer.values.Each;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Entries;
import plausi.infer.values.Value;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.rules.RuleInfo;
import plausi.semantic.Assumptions;
import plausi.semantic.Crash;
import plausi.semantic.Operands;
import plausi.syntax.Expr;

/** Reports unpacking into the wrong number of targets. */
final class UnpackCount extends Rule {
  private static final RuleInfo INFO =
      new RuleInfo(
          "unpack-count",
          Severity.ERROR,
          "Unpacking a sequence of known, different length",
          """
      The assignment or loop raises `ValueError`. Lengths are known for tuples, named tuples, and lists
      that nothing has changed, also when a function returns them.
      """,
          """
      key, value = "colour=red".partition("=")
      """,
          """
      key, _, value = "colour=red".partition("=")
      """);

  @Override
  public RuleInfo info() {
    return INFO;
  }

  @Override
  public Crash predicts() {
    return Crash.of("ValueError").on(Crash.Basis.PROJECT);
  }

  @Override
  public void checkScope(RuleContext context) {
    Context code = context.code();
    for (Flow.Unpacking unpacking : code.flow().unpackings()) {
      List<Expr> targets = Objects.requireNonNull(Literals.items(unpacking.target()));
      boolean starred = Each.any(targets, Expr.Starred.class::isInstance);
      List<Expr> written = Literals.items(Source.expressionOf(unpacking.source()));
      if (written != null && written.size() == targets.size()) {
        continue;
      }
      if (!starred && unpacksKeys(unpacking, targets.size(), context)) {
        continue;
      }
      Value whole = context.semantics().values().givenBy(code, unpacking.source()).withoutNone();
      Set<Integer> lengths = new TreeSet<>();
      for (Possibility each : whole.possibilities()) {
        List<Value> items = context.semantics().values().items(each);
        lengths.add(items == null ? targets.size() : items.size());
      }
      boolean refused =
          whole.isCertain()
              && lengths.stream()
                  .allMatch(
                      length -> starred ? length < targets.size() - 1 : length != targets.size());
      // An empty tuple often stands for "nothing yet", and is tested for in ways that are not
      // followed.
      if (refused
          && !(lengths.contains(0)
              && code.flow().reachAt(unpacking.target().start()).isConditional())
          && !context
              .semantics()
              .flow()
              .isGuarded(
                  code,
                  unpacking.target().start(),
                  (scope, test) -> scope.scope().tree().textOf(test).contains("len("))) {
        context.report(
            unpacking.target().range(),
            "cannot unpack "
                + lengths.stream().map(String::valueOf).collect(Collectors.joining(" or "))
                + (lengths.equals(Set.of(1)) ? " value" : " values")
                + " into "
                + (starred ? "at least " + (targets.size() - 1) : targets.size())
                + " targets");
      }
    }
  }

  /** Reports a loop that takes a dictionary's first key for a pair. */
  private static boolean unpacksKeys(Flow.Unpacking unpacking, int count, RuleContext context) {
    if (unpacking.source() instanceof Source.Iterated loop) {
      Value iterable = Operands.certain(context.code(), loop.iterable());
      if (iterable != null
          && iterable.only() instanceof Entries entries
          && !entries.keys().isEmpty()
          && entries.keys().get(0).codePoints().count() != count
          && !Assumptions.affects(context.code(), loop.iterable())) {
        context.report(
            unpacking.target().range(),
            "cannot unpack the key '"
                + entries.keys().get(0)
                + "' into "
                + count
                + " targets; for pairs, loop over items()");
        return true;
      }
    }
    return false;
  }
}
