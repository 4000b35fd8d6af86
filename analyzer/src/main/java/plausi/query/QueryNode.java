package plausi.query;

import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One key of one query: its last result, and who read it. */
final class QueryNode {
  /**
   * A finished computation.
   *
   * @param cycle the nodes that this one both reads and is read by, if there are any
   * @param reads each node read, followed by the value it gave
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and there are very many.
  record Memo(Object value, @Nullable Set<QueryNode> cycle, Object[] reads) {}

  private static final QueryNode[] NOBODY = {};

  final Query<?, ?> query;
  final Object key;

  /** Set while the memo is known to hold. */
  volatile @Nullable Memo current;

  /**
   * The result, in a program that never changes and outside any cycle; it saves a step through the
   * memo.
   */
  volatile @Nullable Object settled;

  /** The memo from before a change, which may turn out to hold still. */
  volatile @Nullable Memo doubted;

  /**
   * How many changes there had been when something other than a query last asked for this; 0 if
   * never.
   */
  int lastAsked;

  int lastKept;
  boolean evicted;
  private QueryNode[] readers = NOBODY;
  private int readerCount;

  QueryNode(Query<?, ?> query, Object key) {
    this.query = query;
    this.key = key;
  }

  synchronized void addReader(QueryNode reader) {
    if (readerCount > 0 && readers[readerCount - 1].equals(reader)) {
      return;
    }
    if (readerCount == readers.length) {
      if (readerCount >= 32) {
        dropRepeatedReaders();
      }
      readers = Arrays.copyOf(readers, readerCount * 3 + 2);
    }
    readers[readerCount++] = reader;
  }

  /** Drops the readers that were evicted, or are listed twice. */
  synchronized void dropRepeatedReaders() {
    Set<QueryNode> seen = new HashSet<>();
    int kept = 0;
    for (int i = 0; i < readerCount; i++) {
      if (!readers[i].evicted && seen.add(readers[i])) {
        readers[kept++] = readers[i];
      }
    }
    Arrays.fill(readers, kept, readerCount, null);
    readerCount = kept;
  }

  synchronized boolean hasReaders() {
    return readerCount > 0;
  }

  synchronized void copyReaders(Collection<QueryNode> into) {
    into.addAll(Arrays.asList(readers).subList(0, readerCount));
  }

  /** Hands over the readers, who register again when they are next computed or confirmed. */
  synchronized void takeReaders(Deque<QueryNode> into) {
    for (int i = 0; i < readerCount; i++) {
      into.push(readers[i]);
    }
    readers = NOBODY;
    readerCount = 0;
  }
}
