package plausi.evidence;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.flow.ScopeId;
import plausi.index.Summary.Fact;
import plausi.infer.Arguments;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.infer.values.Binder;
import plausi.infer.values.CallShape;
import plausi.infer.values.Each;
import plausi.infer.values.Mismatch;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.Bound;
import plausi.infer.values.Possibility.Wrapper;
import plausi.infer.values.Value;
import plausi.syntax.Expr;
import plausi.syntax.Nodes;

/**
 * Judges a call to a function whose decorator cannot be followed, by how the project's other calls
 * use it.
 */
final class Undecorated {
  private static final int FEWEST_WITNESSES = 1;
  private static final int MOST_SCOPES = 30;

  private Undecorated() {}

  /** A callee as it would be without the decorators that cannot be followed. */
  static Possibility of(Possibility callee) {
    if (callee instanceof Bound method
        && method.function() instanceof Wrapper wrapper
        && wrapper.kind() == Wrapper.Kind.UNREAD) {
      return new Bound(wrapper.target(), method.self());
    }
    return callee instanceof Wrapper wrapper && wrapper.kind() == Wrapper.Kind.UNREAD
        ? wrapper.target()
        : callee;
  }

  static boolean refuses(
      Context context, Expr.Call call, Value callee, @Nullable Mismatch mismatch) {
    ScopeId function = mismatch == null ? null : mismatch.called().origin();
    if (mismatch == null
        || function == null
        || !context.inference().imports.inProject(function)
        || !context.inference().index.isComplete()) {
      return false;
    }
    boolean suspect;
    if (mismatch.kind() == Mismatch.Kind.UNKNOWN_KEYWORD) {
      String keyword = mismatch.names().get(0);
      suspect =
          mismatch.called().expanded().stream()
              .anyMatch(
                  slot ->
                      Misspellings.isTypo(keyword, slot.name())
                          && TypoEvidence.isTelling(keyword, slot.name()));
    } else {
      // A decorator that curries takes the options first, and the rest in another call.
      boolean curried =
          mismatch.kind() == Mismatch.Kind.MISSING
              && (call.arguments().stream().allMatch(each -> each.keyword() != null)
                  || Each.any(
                      context.flow().calls(),
                      outer -> outer.callee().range().equals(call.range())));
      suspect =
          !curried
              && mismatch.kind() != Mismatch.Kind.POSITIONAL_ONLY
              && othersAgree(context, call, callee, mismatch);
    }
    return suspect;
  }

  /**
   * Whether the other calls fit the written signature, which shows that the decorator leaves it
   * alone.
   */
  private static boolean othersAgree(
      Context context, Expr.Call call, Value callee, Mismatch mismatch) {
    Inference inference = context.inference();
    String name = Nodes.lastName(call.callee());
    List<ScopeId> scopes = inference.index.scopes(Fact.CALLS, name);
    int fitting = 0;
    int refused = 0;
    for (ScopeId scope : scopes.subList(0, Math.min(scopes.size(), MOST_SCOPES))) {
      Context other = inference.context(scope);
      for (Expr.Call each : other.flow().calls()) {
        boolean same =
            scope.equals(context.id()) && each.start() == call.start() && each.end() == call.end();
        if (!same
            && Nodes.lastName(each.callee()).equals(name)
            && other.valueOf(each.callee()).possibilities().equals(callee.possibilities())) {
          CallShape shape = Arguments.of(other, each).shape();
          Mismatch theirs = Binder.check(mismatch.called(), shape);
          fitting += theirs == null && !shape.morePositional() && !shape.moreKeywords() ? 1 : 0;
          refused +=
              theirs != null
                      && theirs.kind() == mismatch.kind()
                      && !TestCode.mayExpectFailure(other, each.start())
                  ? 1
                  : 0;
        }
      }
    }
    return fitting >= FEWEST_WITNESSES && refused * 4 < fitting;
  }
}
