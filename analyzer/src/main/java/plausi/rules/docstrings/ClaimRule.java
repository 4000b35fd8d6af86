package plausi.rules.docstrings;

import java.util.List;
import plausi.docstring.FalseClaim;
import plausi.rules.Finding;
import plausi.rules.Fix;
import plausi.rules.Rule;
import plausi.rules.RuleContext;
import plausi.text.Location;

/** Reports the false claims on one topic. */
abstract class ClaimRule extends Rule {
  private final FalseClaim.Topic topic;

  ClaimRule(FalseClaim.Topic topic) {
    this.topic = topic;
  }

  @Override
  public final void checkFile(RuleContext context) {
    for (Faulty faulty : Survey.of(context).faulty) {
      for (FalseClaim claim : faulty.claims) {
        if (claim.topic() == topic) {
          Location evidence = new Location(context.file().path(), claim.evidence());
          LazyEdits edits = new LazyEdits(() -> faulty.repair().claims(List.of(claim)).edit());
          context.report(
              claim.range(),
              claim.message(),
              List.of(new Finding.Related(evidence, "the code is here")),
              faulty.offer(List.of(new Fix(claim.remedy().title(), edits, false))));
        }
      }
    }
  }
}
