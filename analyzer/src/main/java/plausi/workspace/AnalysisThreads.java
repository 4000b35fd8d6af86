package plausi.workspace;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;

/** Makes the threads that all analysis runs on: deeply nested code needs a deep stack. */
public final class AnalysisThreads implements ThreadFactory {
  private static final long STACK_BYTES = 256L << 20;

  private final String name;
  private final AtomicInteger made = new AtomicInteger();

  public AnalysisThreads(String name) {
    this.name = name;
  }

  /** A daemon thread, not yet started. */
  @Override
  public Thread newThread(Runnable task) {
    Thread thread = new Thread(null, task, name + "-" + made.incrementAndGet(), STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  /** Runs a task on a new analysis thread, and returns or throws what it does. */
  public static <T> T call(Callable<T> task) {
    FutureTask<T> future = new FutureTask<>(task);
    Thread thread = new AnalysisThreads("plausi").newThread(future);
    thread.start();
    try {
      return future.get();
    } catch (InterruptedException interrupted) {
      thread.interrupt();
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", interrupted);
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(failed);
    }
  }
}
