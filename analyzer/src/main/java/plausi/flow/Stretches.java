package plausi.flow;

import java.util.ArrayList;
import java.util.List;
import plausi.syntax.Node;
import plausi.text.SortedLists;

/** How control arrives at each statement of a scope, and at each operand that may be skipped. */
final class Stretches {
  private record Stretch(int start, int end, FlowNode reach) {}

  private final List<Stretch> stretches = new ArrayList<>();
  private boolean sorted;

  void add(Node node, FlowNode reach) {
    stretches.add(new Stretch(node.start(), node.end(), reach));
  }

  /** The innermost stretch around an offset decides; of two alike, the one added later. */
  synchronized FlowNode reachAt(int offset) {
    if (!sorted) {
      // Most scopes are never asked.
      stretches.sort((a, b) -> a.start != b.start ? a.start - b.start : b.end - a.end);
      sorted = true;
    }
    int started = SortedLists.countWhile(stretches, stretch -> stretch.start <= offset);
    for (int i = started - 1; i >= 0; i--) {
      if (offset < stretches.get(i).end) {
        return stretches.get(i).reach;
      }
    }
    return FlowNode.START;
  }
}
