package plausi.flow;

import org.jspecify.annotations.Nullable;

/** A compact map keyed by text offsets. */
final class OffsetMap<V> {
  private int[] keys = new int[16];
  private @Nullable Object[] values = new Object[16];
  private int size;

  @SuppressWarnings("unchecked") // Only put() stores values.
  @Nullable V get(int offset) {
    return (V) values[slot(offset)];
  }

  void put(int offset, V value) {
    if (size * 3 > keys.length * 2) {
      int[] oldKeys = keys;
      @Nullable Object[] oldValues = values;
      keys = new int[oldKeys.length * 2];
      values = new Object[keys.length];
      for (int i = 0; i < oldKeys.length; i++) {
        if (oldValues[i] != null) {
          int slot = slot(oldKeys[i]);
          keys[slot] = oldKeys[i];
          values[slot] = oldValues[i];
        }
      }
    }
    int slot = slot(offset);
    size += values[slot] == null ? 1 : 0;
    keys[slot] = offset;
    values[slot] = value;
  }

  private int slot(int offset) {
    int mask = keys.length - 1;
    int slot = ((offset * 0x9E3779B9) >>> 8) & mask;
    while (values[slot] != null && keys[slot] != offset) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
