package plausi.rules.size;

import plausi.config.Keywords;
import plausi.config.Limit;
import plausi.flow.ScopeId;
import plausi.infer.Context;
import plausi.rules.Rule;
import plausi.rules.RuleContext;

/** Reports functions that have more of something than a limit allows. */
abstract class SizeRule extends Rule {
  private final Limit limit;

  SizeRule(Limit limit) {
    this.limit = limit;
  }

  abstract long measure(Context function);

  @Override
  public final void checkScope(RuleContext context) {
    Context code = context.code();
    long size = code.id().kind() == ScopeId.Kind.FUNCTION ? measure(code) : 0;
    int allowed = context.settings().limit(limit);
    if (size > allowed) {
      context.report(
          code.scope().nameRange(),
          code.id().name()
              + "() has "
              + size
              + " "
              + Keywords.of(limit)
              + "; the limit is "
              + allowed);
    }
  }
}
