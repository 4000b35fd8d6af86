package plausi.infer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import plausi.infer.values.ClassRef;

/** C3, by which Python merges the resolution orders of a class's bases. */
final class OrderMerge {
  private final List<Deque<ClassRef>> pending = new ArrayList<>();
  private final Set<ClassRef> taken = new HashSet<>();

  /** How often each class stands behind the head of a pending order. */
  private final Map<ClassRef, Integer> waiting = new HashMap<>();

  private OrderMerge(List<List<ClassRef>> orders) {
    orders.forEach(this::add);
    add(pending.stream().map(Deque::getFirst).toList());
  }

  /** Where it fails, as it does for some stubs, the first candidate is taken and false returned. */
  static boolean merge(List<List<ClassRef>> orders, List<ClassRef> into) {
    if (orders.size() == 1) {
      into.addAll(orders.get(0));
      return true;
    }
    return new OrderMerge(orders).drain(into);
  }

  private void add(List<ClassRef> order) {
    if (!order.isEmpty()) {
      pending.add(new ArrayDeque<>(order));
      order.subList(1, order.size()).forEach(each -> waiting.merge(each, 1, Integer::sum));
    }
  }

  private boolean drain(List<ClassRef> into) {
    boolean consistent = true;
    while (!pending.isEmpty()) {
      Optional<ClassRef> free =
          pending.stream()
              .map(Deque::getFirst)
              .filter(head -> waiting.getOrDefault(head, 0) == 0)
              .findFirst();
      ClassRef next = free.orElse(pending.get(0).getFirst());
      consistent &= free.isPresent();
      into.add(next);
      taken.add(next);
      pending.forEach(this::dropTakenHeads);
      pending.removeIf(Deque::isEmpty);
    }
    return consistent;
  }

  private void dropTakenHeads(Deque<ClassRef> order) {
    while (!order.isEmpty() && taken.contains(order.getFirst())) {
      order.removeFirst();
      if (!order.isEmpty()) {
        waiting.merge(order.getFirst(), -1, Integer::sum);
      }
    }
  }
}
