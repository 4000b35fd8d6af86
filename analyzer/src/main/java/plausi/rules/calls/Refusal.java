package plausi.rules.calls;

import java.util.ArrayList;
import java.util.List;
import plausi.infer.values.Mismatch;
import plausi.infer.values.Signature;
import plausi.infer.values.Signature.Slot;
import plausi.rules.Finding;
import plausi.rules.RuleContext;
import plausi.rules.Suggestions;
import plausi.semantic.Crash;
import plausi.syntax.Argument;
import plausi.syntax.Expr;
import plausi.syntax.Identifier;
import plausi.syntax.Nodes;
import plausi.syntax.Parameter;
import plausi.text.Range;
import plausi.text.Spelling;

/** Puts a call's mismatch into words, and reports it at the offending token. */
final class Refusal {
  private final Expr.Call call;
  private final Mismatch mismatch;
  private final RuleContext context;
  private final String callee;

  Refusal(Expr.Call call, Mismatch mismatch, RuleContext context) {
    this.call = call;
    this.mismatch = mismatch;
    this.context = context;
    String written = Nodes.lastName(call.callee());
    callee = (written.isEmpty() ? mismatch.called().name() : written) + "()";
  }

  void report(Crash crash, String prefix) {
    String name = mismatch.names().isEmpty() ? "" : mismatch.names().get(0);
    Identifier keyword =
        call.arguments().stream()
            .map(Argument::keyword)
            .filter(each -> each != null && each.text().equals(name))
            .findFirst()
            .orElse(null);
    Range range =
        keyword != null
            ? keyword.range()
            : mismatch.kind() == Mismatch.Kind.TOO_MANY
                ? surplusRange()
                : CallRules.calleeRange(call);
    String meant =
        mismatch.kind() != Mismatch.Kind.UNKNOWN_KEYWORD
            ? null
            : Spelling.closest(
                name,
                mismatch.called().expanded().stream()
                    .filter(Slot::takesKeyword)
                    .map(Slot::name)
                    .toList());
    String problem = CallRules.problem(mismatch);
    context.report(
        crash,
        range,
        prefix + callee + problem + (meant != null ? Spelling.didYouMean(meant) : advice()),
        chain(),
        keyword == null ? List.of() : Suggestions.replace(range, meant));
  }

  private String advice() {
    Signature called = mismatch.called();
    if (called.supplied().positional() > called.positionalSlots()
        && !called.has(Parameter.Kind.VAR_POSITIONAL)) {
      return "; its definition lacks 'self'";
    }
    return "; it takes " + called.parameterText();
  }

  private Range surplusRange() {
    List<Argument> positional =
        call.arguments().stream()
            .filter(each -> each.keyword() == null && each.kind() != Argument.Kind.DOUBLE_STAR)
            .toList();
    int first = positional.size() - mismatch.surplus();
    boolean plain =
        first >= 0 && positional.stream().allMatch(each -> each.kind() == Argument.Kind.POSITIONAL);
    return plain
        ? new Range(positional.get(first).start(), positional.get(positional.size() - 1).end())
        : CallRules.calleeRange(call);
  }

  private List<Finding.Related> chain() {
    List<Finding.Related> related = new ArrayList<>();
    for (int i = 0; i < mismatch.chain().size(); i++) {
      Signature step = mismatch.chain().get(i);
      related.addAll(
          context.related(
              step.origin(),
              step.name()
                  + (i + 1 < mismatch.chain().size()
                      ? "() passes its arguments on"
                      : "() is defined here")));
    }
    return related;
  }
}
