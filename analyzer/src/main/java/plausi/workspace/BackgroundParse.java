package plausi.workspace;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import plausi.index.ParsedFile;
import plausi.project.Program;

/** Parses a batch of files on every core, giving way whenever the user is waiting. */
final class BackgroundParse {
  private static final int MOST_THREADS = 8;

  /** A smaller batch is over before a progress bar could be read. */
  private static final int FILES_WORTH_PROGRESS = 20;

  /** The checker and the JIT compiler can keep this many cores busy. */
  private static final int FOREGROUND_CORES = 2;

  private static final long LONGEST_PAUSE_MILLISECONDS = 100;

  private final Path root;
  private final List<Path> files;
  private final Gate gate;
  private final WorkspaceListener listener;
  private final AtomicInteger next = new AtomicInteger();
  private final Queue<ParsedFile> parsed = new ConcurrentLinkedQueue<>();

  BackgroundParse(Path root, List<Path> files, Gate gate, WorkspaceListener listener) {
    this.root = root;
    this.files = files;
    this.gate = gate;
    this.listener = listener;
  }

  List<ParsedFile> run() throws InterruptedException {
    int cores = Runtime.getRuntime().availableProcessors();
    AnalysisThreads factory = new AnalysisThreads("plausi-parse");
    List<Thread> threads = new ArrayList<>();
    progress(0);
    try {
      for (int i = 0; i < Math.min(files.size(), Math.min(cores, MOST_THREADS)); i++) {
        boolean givesWay = i >= cores - FOREGROUND_CORES && files.size() >= FILES_WORTH_PROGRESS;
        Thread thread = factory.newThread(() -> work(givesWay));
        threads.add(thread);
        thread.start();
      }
      for (Thread thread : threads) {
        thread.join();
      }
    } finally {
      threads.forEach(Thread::interrupt);
      progress(files.size());
    }
    return List.copyOf(parsed);
  }

  private void work(boolean givesWay) {
    try {
      for (int i = next.getAndIncrement();
          i < files.size() && !Thread.interrupted();
          i = next.getAndIncrement()) {
        if (givesWay) {
          gate.giveWay(LONGEST_PAUSE_MILLISECONDS);
        }
        parse(files.get(i));
        progress(i);
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private void parse(Path file) {
    try {
      parsed.add(Program.prepare(file, Project.read(file)).withoutTree());
    } catch (RuntimeException | Error problem) {
      listener.failed("reading " + file, problem);
    }
  }

  private void progress(int done) {
    if (files.size() >= FILES_WORTH_PROGRESS) {
      listener.indexing(root, done, files.size());
    }
  }
}
