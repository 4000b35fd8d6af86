package plausi.paths;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import plausi.flow.Literals;
import plausi.infer.Context;
import plausi.infer.values.ClassRef;
import plausi.infer.values.Possibility;
import plausi.infer.values.Possibility.ClassObject;
import plausi.syntax.Expr;
import plausi.syntax.Operator;

/** Decides tests from what a path knows, and learns from those that it cannot decide. */
final class Outcomes {
  /**
   * What a test asks.
   *
   * @param aboutNone whether it asks for None, and not for truth
   * @param positive the outcome of the test when the answer is yes
   */
  record Question(Expr subject, Spot spot, boolean aboutNone, boolean positive) {}

  private final Context context;

  Outcomes(Context context) {
    this.context = context;
  }

  /** Null for a test that has to be worked out afresh each time. */
  @Nullable Question question(Expr test) {
    if (!(test instanceof Expr.Compare compare)) {
      Spot spot = Spot.of(test);
      return spot == null ? null : new Question(test, spot, false, true);
    }
    Expr left = compare.operands().get(0);
    Expr right = compare.operands().get(1);
    Operator operator = compare.operators().get(0);
    Spot spot = Spot.of(left);
    boolean positive = operator == Operator.IS || operator == Operator.EQUAL;
    if (spot == null
        || compare.operands().size() > 2
        || !(positive || operator == Operator.IS_NOT || operator == Operator.NOT_EQUAL)) {
      return null;
    } else if (Literals.isNone(right)) {
      return new Question(left, spot, true, positive);
    }
    return right instanceof Expr.Str || right instanceof Expr.Num
        ? new Question(
            left, spot.then(" == " + context.scope().tree().textOf(right)), false, positive)
        : null;
  }

  /** The outcome that a test has on every path; null if there is none. */
  @Nullable Boolean fixed(Expr test) {
    Boolean literal = Literals.truth(test);
    return literal != null
        ? literal
        : switch (context.inference().conditions.truth(context, test)) {
          case TRUE, NOT_TYPE_CHECKING -> Boolean.TRUE;
          case FALSE, TYPE_CHECKING -> Boolean.FALSE;
          default -> null;
        };
  }

  /** Null if the state allows both outcomes. */
  @Nullable Boolean decide(PathState state, Expr test, @Nullable Question question) {
    if (question == null) {
      return refusesNone(state, test) ? false : null;
    } else if (state.isNone(Spot.of(question.subject))) {
      return question.aboutNone == question.positive;
    }
    Known known = state.get(question.spot);
    if (question.aboutNone) {
      return (known != null && known.excludesNone()) ? !question.positive : null;
    }
    return (known == Known.TRUE || known == Known.FALSE)
        ? (known == Known.TRUE) == question.positive
        : null;
  }

  private boolean refusesNone(PathState state, Expr test) {
    if (!(test instanceof Expr.Call call)
        || call.arguments().size() != 2
        || !state.isNone(Spot.of(call.arguments().get(0).value()))
        || !context
            .inference()
            .qualifiedNames
            .of(context, call.callee())
            .equals("builtins.isinstance")) {
      return false;
    }
    Expr classes = call.arguments().get(1).value();
    ClassRef none = context.inference().builtins.classOf(Possibility.None.NONE);
    return Objects.requireNonNullElse(Literals.items(classes), List.of(classes)).stream()
        .allMatch(
            each ->
                context.valueOf(each).only() instanceof ClassObject type
                    && none != null
                    && !context.inference().classes.isSubclass(none, type.type())
                    && !context.inference().classes.isInterface(type.type()));
  }

  static void learn(PathState state, Question question, boolean outcome) {
    boolean yes = outcome == question.positive;
    Known before = state.get(question.spot);
    if (before == Known.NOT_NONE && !yes) {
      // To know that it is false would be to forget that it is not None.
      return;
    } else if (before != Known.SUSPECT && before != Known.STORED && before != Known.LISTED) {
      state.learn(
          question.spot,
          question.aboutNone ? yes ? Known.NONE : Known.NOT_NONE : yes ? Known.TRUE : Known.FALSE);
    }
  }
}
