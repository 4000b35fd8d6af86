package plausi.query;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * A memoised function of the program. Its computation must depend only on its key and on other
 * queries, and keys and results must compare by value and hold no positions.
 */
public final class Query<K, V> {
  final Map<K, QueryNode> nodes = new ConcurrentHashMap<>();
  final Object whenCyclic;

  /**
   * Whether it is better doubted than computed again after each change that it might not survive.
   */
  boolean costly;

  private final QueryCache cache;
  private final Function<K, V> computation;

  Query(QueryCache cache, Function<K, V> computation, Object whenCyclic) {
    this.cache = cache;
    this.computation = computation;
    this.whenCyclic = whenCyclic;
  }

  /** Marks this as too slow to compute again unless it is asked for. */
  public Query<K, V> costly() {
    costly = true;
    return this;
  }

  @SuppressWarnings("unchecked") // A node holds only what this query computed.
  public V get(K key) {
    QueryNode node = nodes.get(key);
    if (node == null) {
      QueryNode fresh = new QueryNode(this, key);
      node = Objects.requireNonNullElse(nodes.putIfAbsent(key, fresh), fresh);
    }
    return (V) cache.read(node);
  }

  @SuppressWarnings("unchecked") // A node holds only this query's keys.
  Object compute(Object key) {
    return computation.apply((K) key);
  }

  /** Says that an input, which reads something other than queries, may now give another result. */
  public void invalidate(K key) {
    QueryNode node = nodes.get(key);
    if (node != null) {
      cache.invalidate(node);
    }
  }

  public void invalidateAll() {
    nodes.values().forEach(cache::invalidate);
  }

  /** The keys that have been asked for, and not forgotten. */
  public Set<K> keys() {
    return nodes.keySet();
  }
}
