package plausi.query;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import plausi.query.QueryNode.Memo;

/**
 * Runs queries lazily, remembers their results, and finds out which still hold after a change.
 *
 * <p>What {@link Repair} cannot settle after a change is doubted, with all that rests on it. A
 * doubted result is confirmed by repeating its reads in order, and recomputed only if one gives
 * something new.
 *
 * <p>Every read between two members of one cycle gives the query's fallback, whichever was entered
 * first. Results therefore do not depend on the order of questions, on threads or on history.
 */
public final class QueryCache {
  private static final Object[] NO_READS = {};
  private static final int CHANGES_BETWEEN_SWEEPS = 256;

  /** A node that one thread has begun, and whose cycle is not yet closed. */
  private static final class Visit {
    final QueryNode node;
    final int index;
    int lowest;
    boolean cyclic;
    @Nullable Set<QueryNode> knownCycle;
    Object value;
    Object[] reads = NO_READS;
    int readCount;

    Visit(QueryNode node, int index) {
      this.node = node;
      this.index = index;
      lowest = index;
      value = node.query.whenCyclic;
    }
  }

  /** One thread's depth-first search, which finds cycles as Tarjan's algorithm does. */
  private static final class Search {
    final List<Visit> open = new ArrayList<>();
    final Map<QueryNode, Visit> byNode = new HashMap<>();
    @Nullable Visit reader;

    /** Set while a node is recomputed that may not wait for any other. */
    boolean alone;
  }

  @SuppressWarnings("ThreadLocalUsage") // Each program has its own searches.
  private final ThreadLocal<Search> searches = ThreadLocal.withInitial(Search::new);

  private final List<Query<?, ?>> queries = new ArrayList<>();
  private final Repair repair = new Repair(this);
  private final boolean incremental;
  private volatile boolean cancelled;
  private int changes = 1;

  public QueryCache(boolean incremental) {
    this.incremental = incremental;
  }

  /** Defines a query; {@code whenCyclic} is what it gives to a computation that it waits on. */
  public synchronized <K, V> Query<K, V> define(Function<K, V> computation, V whenCyclic) {
    Query<K, V> query = new Query<>(this, computation, whenCyclic);
    queries.add(query);
    return query;
  }

  public void setCancelled(boolean cancelled) {
    this.cancelled = cancelled;
  }

  public void checkCancelled() {
    if (cancelled) {
      throw new Cancelled();
    }
  }

  Object read(QueryNode node) {
    Object settled = node.settled;
    if (settled != null) {
      return settled;
    }
    Memo memo = node.current;
    Search search = searches.get();
    Visit reader = search.reader;
    Object value = memo != null ? asSeenBy(reader, node, memo) : visit(search, node);
    if (reader == null) {
      node.lastAsked = changes;
    } else if (incremental
        && !(reader.readCount > 0 && reader.reads[reader.readCount - 2].equals(node))) {
      if (reader.readCount == reader.reads.length) {
        reader.reads = Arrays.copyOf(reader.reads, reader.readCount * 2 + 8);
      }
      reader.reads[reader.readCount++] = node;
      reader.reads[reader.readCount++] = value;
    }
    return value;
  }

  /** Another thread may already have finished the cycle that the reader is part of. */
  private static Object asSeenBy(@Nullable Visit reader, QueryNode node, Memo memo) {
    if (reader != null && memo.cycle() != null && memo.cycle().contains(reader.node)) {
      reader.knownCycle = memo.cycle();
      return node.query.whenCyclic;
    }
    return memo.value();
  }

  private Object visit(Search search, QueryNode node) {
    if (search.alone) {
      throw new Cancelled();
    }
    checkCancelled();
    Visit reader = search.reader;
    Visit visit = search.byNode.get(node);
    if (visit == null) {
      visit = new Visit(node, search.open.size());
      search.open.add(visit);
      search.byNode.put(node, visit);
      search.reader = visit;
      boolean finished = false;
      try {
        run(visit);
        finished = true;
      } finally {
        search.reader = reader;
        if (!finished) {
          close(search, visit.index);
        }
      }
      if (visit.lowest == visit.index
          && !incremental
          && !visit.cyclic
          && visit.knownCycle == null) {
        node.settled = visit.value;
        close(search, visit.index);
        return visit.value;
      } else if (visit.lowest == visit.index) {
        Memo memo = publish(search.open.subList(visit.index, search.open.size()));
        close(search, visit.index);
        return asSeenBy(reader, node, memo);
      }
    }
    if (reader != null) {
      reader.lowest = Math.min(reader.lowest, visit.lowest);
      reader.cyclic = true;
    }
    return node.query.whenCyclic;
  }

  private void run(Visit visit) {
    Memo old = visit.node.doubted;
    if (old != null && stillHolds(old)) {
      visit.value = old.value();
      return;
    }
    visit.readCount = 0;
    Object value = visit.node.query.compute(visit.node.key);
    visit.value = old != null && old.value().equals(value) ? old.value() : value;
  }

  private boolean stillHolds(Memo memo) {
    Object[] reads = memo.reads();
    for (int i = 0; i < reads.length; i += 2) {
      QueryNode read = (QueryNode) reads[i];
      if (read.evicted || !Objects.equals(read(read), reads[i + 1])) {
        return false;
      }
    }
    return true;
  }

  /** Stores the results of one cycle, or of one node outside any, and returns the first. */
  private Memo publish(List<Visit> members) {
    Set<QueryNode> cycle = null;
    for (Visit member : members) {
      cycle = member.knownCycle != null ? member.knownCycle : cycle;
    }
    if (cycle == null && members.get(0).cyclic) {
      cycle = new HashSet<>();
      for (Visit member : members) {
        cycle.add(member.node);
      }
    }
    for (int i = members.size() - 1; ; i--) {
      Visit member = members.get(i);
      Memo memo =
          new Memo(
              member.value,
              cycle,
              member.readCount == 0 ? NO_READS : Arrays.copyOf(member.reads, member.readCount));
      for (int r = 0; r < member.readCount; r += 2) {
        ((QueryNode) member.reads[r]).addReader(member.node);
      }
      member.node.current = memo;
      member.node.doubted = null;
      if (i == 0) {
        return memo;
      }
    }
  }

  private static void close(Search search, int index) {
    while (search.open.size() > index) {
      search.byNode.remove(search.open.remove(search.open.size() - 1).node);
    }
  }

  /** Notes that an input may have changed; {@link #noteChange} acts on it. */
  void invalidate(QueryNode input) {
    repair.add(input);
  }

  /**
   * A node's new memo, if computing it reads just what it did before and all of that is current;
   * else null.
   */
  @Nullable Memo recomputeAlone(QueryNode node, Memo old) {
    Search search = searches.get();
    Visit visit = new Visit(node, 0);
    search.reader = visit;
    search.alone = true;
    try {
      Object value = node.query.compute(node.key);
      boolean same = visit.readCount == old.reads().length;
      for (int i = 0; same && i < visit.readCount; i += 2) {
        same = visit.reads[i].equals(old.reads()[i]);
      }
      return same
          ? new Memo(value, old.cycle(), Arrays.copyOf(visit.reads, visit.readCount))
          : null;
    } catch (RuntimeException | StackOverflowError stale) {
      // Its key, or a value that is still to be repaired, may name something that is gone.
      return null;
    } finally {
      search.reader = null;
      search.alone = false;
    }
  }

  /** Ends a change, and now and then forgets all that no recent question rests on. */
  public synchronized void noteChange(boolean isEdit, Runnable afterSweep) {
    repair.run();
    if (incremental && isEdit && ++changes % CHANGES_BETWEEN_SWEEPS == 0) {
      markRecent();
      for (Query<?, ?> query : queries) {
        query.nodes.values().removeIf(this::evictUnlessKept);
      }
      queries.forEach(query -> query.nodes.values().forEach(QueryNode::dropRepeatedReaders));
      afterSweep.run();
    }
  }

  private void markRecent() {
    Deque<QueryNode> pending = new ArrayDeque<>();
    for (Query<?, ?> query : queries) {
      query.nodes.values().stream()
          .filter(node -> node.lastAsked > 0 && node.lastAsked >= changes - CHANGES_BETWEEN_SWEEPS)
          .forEach(pending::push);
    }
    while (!pending.isEmpty()) {
      QueryNode node = pending.pop();
      Memo memo = node.current != null ? node.current : node.doubted;
      for (int i = 0; node.lastKept != changes && memo != null && i < memo.reads().length; i += 2) {
        pending.push((QueryNode) memo.reads()[i]);
      }
      node.lastKept = changes;
    }
  }

  private boolean evictUnlessKept(QueryNode node) {
    if (node.lastKept != changes) {
      node.evicted = true;
      node.current = null;
      node.doubted = null;
      node.takeReaders(new ArrayDeque<>(0));
    }
    return node.evicted;
  }
}
