package plausi.query;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Brings the cache up to date after inputs change, as far as that is cheap.
 *
 * <p>Casting doubt on all that reads an input would reach most of the cache, though few results
 * change. So each reader is first computed again at once. If it asks just what it asked before, the
 * graph keeps its shape and its cycles: an equal result then ends the spread, and another is passed
 * on. Anything else is left to doubt.
 */
final class Repair {
  private static final int MOST_RECOMPUTATIONS = 4000;

  private final QueryCache cache;

  /** These read something other than queries, so repeating their reads cannot confirm them. */
  private final Set<QueryNode> inputs = new HashSet<>();

  private final Set<QueryNode> pending = new LinkedHashSet<>();

  Repair(QueryCache cache) {
    this.cache = cache;
  }

  void add(QueryNode input) {
    inputs.add(input);
    pending.add(input);
  }

  void run() {
    int budget = MOST_RECOMPUTATIONS;
    while (!pending.isEmpty()) {
      QueryNode node = pending.iterator().next();
      pending.remove(node);
      QueryNode.Memo old = node.current;
      QueryNode.Memo fresh =
          old == null || node.query.costly || !node.hasReaders() || budget-- <= 0
              ? null
              : cache.recomputeAlone(node, old);
      if (old == null
          || fresh == null
          || (old.cycle() != null && !old.value().equals(fresh.value()))) {
        doubt(node);
        node.doubted = inputs.contains(node) ? null : node.doubted;
      } else if (old.value().equals(fresh.value())) {
        node.current = new QueryNode.Memo(old.value(), old.cycle(), fresh.reads());
      } else {
        node.current = fresh;
        node.copyReaders(pending);
      }
    }
    inputs.clear();
  }

  private static void doubt(QueryNode first) {
    Deque<QueryNode> reached = new ArrayDeque<>();
    reached.push(first);
    while (!reached.isEmpty()) {
      QueryNode node = reached.pop();
      if (node.current != null) {
        node.doubted = node.current;
        node.current = null;
        node.takeReaders(reached);
      }
    }
  }
}
