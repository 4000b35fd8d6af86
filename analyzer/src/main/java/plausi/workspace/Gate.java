package plausi.workspace;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Lets in many readers or the one writer. A waiting change goes first: it cancels the readers
 * inside and holds new ones back, so a read sees every change that was submitted before it.
 */
final class Gate {
  private final Consumer<Boolean> setCancelled;
  private final Map<Object, Runnable> waiting = new LinkedHashMap<>();
  private int readers;
  private boolean writing;
  private boolean wanted;
  private boolean busy;

  Gate(Consumer<Boolean> setCancelled) {
    this.setCancelled = setCancelled;
  }

  /**
   * Queues a change in place of any waiting one with an equal key, which merges a burst of edits.
   */
  synchronized void submit(Object key, Runnable change) {
    waiting.remove(key);
    waiting.put(key, change);
    interrupt();
  }

  /** Makes the readers inside start again, and changes nothing. */
  synchronized void interrupt() {
    wanted = true;
    // The writer reads too, and a change must never stop halfway.
    setCancelled.accept(!writing);
    notifyAll();
  }

  /** Tells background work whether the user is waiting for something. */
  synchronized void setBusy(boolean busy) {
    if (this.busy && !busy) {
      notifyAll();
    }
    this.busy = busy;
  }

  /** Holds background work back while the user waits. Linux ignores the priorities of threads. */
  synchronized void giveWay(long milliseconds) throws InterruptedException {
    awaitUpTo(milliseconds, () -> !(busy || wanted || writing || readers > 0));
  }

  /** Whether a change is waiting, or arrives within the time. */
  synchronized boolean awaitChange(long milliseconds) throws InterruptedException {
    awaitUpTo(milliseconds, () -> wanted);
    return wanted;
  }

  /** Waits for the readers to leave, and hands over the changes to apply. */
  synchronized List<Runnable> beginWrite() throws InterruptedException {
    while (readers > 0) {
      wait();
    }
    writing = true;
    busy = true;
    wanted = false;
    setCancelled.accept(false);
    List<Runnable> changes = new ArrayList<>(waiting.values());
    waiting.clear();
    return changes;
  }

  synchronized void endWrite() {
    writing = false;
    setCancelled.accept(wanted);
    notifyAll();
  }

  synchronized void beginRead() throws InterruptedException {
    while (writing || wanted) {
      wait();
    }
    readers++;
  }

  synchronized void endRead() {
    readers--;
    notifyAll();
  }

  private synchronized void awaitUpTo(long milliseconds, BooleanSupplier condition)
      throws InterruptedException {
    long start = System.nanoTime();
    long left = milliseconds;
    while (!condition.getAsBoolean() && left > 0) {
      wait(left);
      left = milliseconds - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
    }
  }
}
