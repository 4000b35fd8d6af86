package plausi.paths;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.syntax.Node;

/**
 * A function's control flow, with exception edges, for one {@link PathRun}. A loop's body appears
 * once and has no edge back, so every edge leads to a later step.
 */
final class StepGraph {
  private static final int MOST_STEPS = 8000;
  private static final int MOST_BRANCHES = 500;

  final List<Step> steps = new ArrayList<>();

  /** Where an exception goes from the steps that are being added. */
  @Nullable Step onError;

  private @Nullable Step current;
  private int branches;

  boolean isOverBudget() {
    return steps.size() > MOST_STEPS || branches > MOST_BRANCHES;
  }

  /** A step to jump to, which is placed later. */
  static Step label(Node node) {
    return new Step(Step.Kind.JOIN, node);
  }

  void place(Step step) {
    jump(step);
    step.onError = onError;
    steps.add(step);
    current = step;
  }

  Step add(Step.Kind kind, Node node) {
    Step step = new Step(kind, node);
    place(step);
    return step;
  }

  /** Leads on to a step, or to nowhere. */
  void jump(@Nullable Step target) {
    if (current != null) {
      current.next = target;
    }
    current = null;
  }

  Step branch(Step.Kind kind, Node node, Step first, @Nullable Step second) {
    Step step = add(kind, node);
    step.other = second;
    jump(first);
    branches++;
    return step;
  }
}
