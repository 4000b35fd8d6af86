package plausi.infer.values;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Goes over the short lists of inference's hot paths, where setting up a stream costs more than the
 * work.
 */
public final class Each {
  private Each() {}

  public static <A> boolean any(List<A> items, Predicate<? super A> test) {
    for (int i = 0, size = items.size(); i < size; i++) {
      if (test.test(items.get(i))) {
        return true;
      }
    }
    return false;
  }

  public static <A, B> List<B> map(List<A> items, Function<? super A, ? extends B> change) {
    int size = items.size();
    if (size <= 1) {
      return size == 0 ? List.of() : List.of(change.apply(items.get(0)));
    }
    List<B> changed = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      changed.add(change.apply(items.get(i)));
    }
    return List.copyOf(changed);
  }
}
