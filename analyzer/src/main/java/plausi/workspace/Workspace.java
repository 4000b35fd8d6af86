package plausi.workspace;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import plausi.query.Cancelled;

/**
 * An editor's projects and open files, kept checked as they change. No method blocks. One thread
 * applies changes and then checks; requests read beside it, and a change interrupts them all.
 */
public final class Workspace {
  private static final int READERS = 3;

  private final WorkspaceListener listener;
  private final Gate gate = new Gate(this::setCancelled);
  private final OpenProjects projects;
  private final Snapshot snapshot;
  private final CheckQueue checks;
  private final Thread writer = new AnalysisThreads("plausi-check").newThread(this::work);
  private final ExecutorService readers =
      Executors.newFixedThreadPool(READERS, new AnalysisThreads("plausi-request"));
  private final List<Read> awaitingIndex = new ArrayList<>();

  public Workspace(WorkspaceListener listener) {
    this.listener = listener;
    this.projects = new OpenProjects(gate, listener);
    this.snapshot = new Snapshot(projects);
    this.checks = new CheckQueue(projects, listener);
    writer.start();
  }

  public void configure(WorkspaceOptions options) {
    gate.submit(new Object(), () -> projects.configure(options));
  }

  /** Opens a file, or replaces its open text. */
  public void put(Buffer buffer) {
    gate.submit(buffer.path(), () -> projects.put(buffer));
  }

  public void close(Path file) {
    gate.submit(file, () -> projects.close(file));
  }

  /** Takes word that files or folders were created, changed or deleted. */
  public void diskChanged(Collection<Path> paths) {
    projects.live().forEach(project -> project.indexer().diskChanged(paths));
  }

  /**
   * Answers a question from a snapshot that holds every change made before this call. A question
   * that a change interrupts is asked again. Cancelling the future stops it.
   *
   * @param wholeIndex first wait until every project file has been read
   */
  public CompletableFuture<@Nullable Object> read(
      boolean wholeIndex, Function<Snapshot, @Nullable Object> question) {
    return read(wholeIndex, null, question);
  }

  /** The same for a question about an open file, which closing that file cancels. */
  public CompletableFuture<@Nullable Object> read(
      boolean wholeIndex, @Nullable Path openFile, Function<Snapshot, @Nullable Object> question) {
    Read read = new Read(wholeIndex, openFile, question);
    schedule(read);
    return read;
  }

  /** Ends all background work, without waiting for it. */
  public void stop() {
    writer.interrupt();
    gate.interrupt();
    readers.shutdownNow().forEach(waiting -> ((Read) waiting).cancel(false));
    synchronized (awaitingIndex) {
      awaitingIndex.forEach(waiting -> waiting.cancel(false));
    }
    projects.live().forEach(project -> project.indexer().stop());
  }

  private void work() {
    try {
      while (!Thread.interrupted()) {
        gate.setBusy(checks.hasOpenFilesDue());
        if (gate.awaitChange(checks.millisecondsUntilDue())) {
          write();
        } else {
          apply(checks::checkNext);
        }
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    } finally {
      projects.live().forEach(project -> project.indexer().stop());
    }
  }

  private void write() throws InterruptedException {
    List<Runnable> changes = gate.beginWrite();
    changes.forEach(this::apply);
    if (!changes.isEmpty()) {
      apply(checks::restart);
    }
    gate.endWrite();
    synchronized (awaitingIndex) {
      if (projects.isIndexed()) {
        awaitingIndex.forEach(this::schedule);
        awaitingIndex.clear();
      }
    }
  }

  private void apply(Runnable change) {
    try {
      change.run();
    } catch (RuntimeException | Error problem) {
      listener.failed("updating the workspace", problem);
    }
  }

  private void schedule(Read read) {
    try {
      readers.execute(read);
    } catch (RejectedExecutionException stopped) {
      read.cancel(false);
    }
  }

  private void setCancelled(boolean cancelled) {
    projects.live().forEach(project -> project.project().program().setCancelled(cancelled));
  }

  private final class Read extends CompletableFuture<@Nullable Object> implements Runnable {
    private final boolean wholeIndex;
    private final @Nullable Path openFile;
    private final Function<Snapshot, @Nullable Object> question;
    private volatile boolean running;

    Read(
        boolean wholeIndex,
        @Nullable Path openFile,
        Function<Snapshot, @Nullable Object> question) {
      this.wholeIndex = wholeIndex;
      this.openFile = openFile;
      this.question = question;
    }

    @Override
    public boolean cancel(boolean mayInterrupt) {
      boolean cancelled = super.cancel(mayInterrupt);
      if (running) {
        gate.interrupt();
      }
      return cancelled;
    }

    @Override
    public void run() {
      try {
        boolean settled = false;
        while (!settled && !isDone()) {
          settled = tryOnce();
        }
      } catch (InterruptedException stopped) {
        cancel(false);
      } catch (RuntimeException | Error problem) {
        completeExceptionally(problem);
      }
    }

    private boolean tryOnce() throws InterruptedException {
      Object answer;
      gate.beginRead();
      try {
        if (openFile != null && projects.buffer(openFile) == null) {
          cancel(false);
          return true;
        }
        if (wholeIndex && !projects.isIndexed()) {
          synchronized (awaitingIndex) {
            return awaitingIndex.add(this);
          }
        }
        running = true;
        answer = question.apply(snapshot);
      } catch (Cancelled interrupted) {
        return false;
      } finally {
        running = false;
        gate.endRead();
      }
      complete(answer);
      return true;
    }
  }
}
