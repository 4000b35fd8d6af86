package plausi.syntax;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What has been worked out from one function's text, so that a walk of the whole file need not
 * enter it again after an edit elsewhere. A note holds no positions or nodes, and names whatever
 * else it rests on. There is one note of each class.
 */
public final class Notes {
  static final Notes NEVER_KEPT = new Notes();

  private final Map<Class<?>, Object> byClass = new ConcurrentHashMap<>();

  Notes() {}

  /** False for nested functions, and in files that are not being edited. */
  public boolean areKept() {
    return !equals(NEVER_KEPT);
  }

  public <T> @Nullable T get(Class<T> kind) {
    return kind.cast(byClass.get(kind));
  }

  public boolean contains(Object note) {
    return note.equals(byClass.get(note.getClass()));
  }

  public void put(Object note) {
    if (areKept()) {
      byClass.put(note.getClass(), note);
    }
  }
}
