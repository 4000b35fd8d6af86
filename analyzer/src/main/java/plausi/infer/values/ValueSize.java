package plausi.infer.values;

import java.util.List;

/**
 * Counts the parts of a value as a walk meets them. Parts are shared, so a few aliases can describe
 * a tree that no walk would finish.
 */
final class ValueSize {
  /** A larger value is unknown. */
  static final int LARGEST = 4096;

  private ValueSize() {}

  static int of(Possibility possibility) {
    if (possibility instanceof Possibility.Instance instance) {
      return 1 + ofAll(instance.arguments());
    } else if (possibility instanceof Possibility.ClassObject type) {
      return 1 + ofAll(type.arguments());
    } else if (possibility instanceof Possibility.Items items) {
      return 1 + ofAll(items.items());
    } else if (possibility instanceof Possibility.Entries entries) {
      return 1 + ofAll(entries.values());
    } else if (possibility instanceof Possibility.Bag bag) {
      return 1 + ofAll(bag.values());
    } else if (possibility instanceof Possibility.TypeForm form) {
      return 1 + form.meaning().size();
    } else if (possibility instanceof Possibility.Intrinsic intrinsic) {
      return 1 + intrinsic.captured().size();
    } else if (possibility instanceof Possibility.Placeholder variable) {
      return 1 + variable.bound().size();
    }
    return possibility instanceof Possibility.Descriptor held ? 1 + held.function().size() : 1;
  }

  private static int ofAll(List<Value> values) {
    int size = 0;
    for (int i = 0; i < values.size() && size <= LARGEST; i++) {
      size += values.get(i).size();
    }
    return size;
  }
}
