package plausi.infer;

/**
 * Bounds the evaluations that one {@link Context} makes. Those of the queries that it asks are not
 * counted, so the outcome does not depend on what is remembered, or on which thread got there
 * first.
 */
final class WorkBudget {
  /** What each outermost expression may spend, so that a long file of plain code never runs out. */
  static final int ALLOWANCE = 1_000;

  /** What all of them may spend between them beyond that. */
  static final int RESERVE = 500_000;

  private int depth;
  private int steps;
  private int reserve = RESERVE;

  /** Whether one more evaluation may start; if so, {@link #leave} must follow it. */
  boolean enter() {
    steps = depth == 0 ? 1 : steps + 1;
    if (steps > ALLOWANCE) {
      if (reserve == 0) {
        return false;
      }
      reserve--;
    }
    depth++;
    return true;
  }

  void leave() {
    depth--;
  }
}
