package plausi.cli.check;

import com.google.common.util.concurrent.Uninterruptibles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import plausi.cli.terminal.ProgressBar;
import plausi.workspace.AnalysisThreads;

/** Does one thing to many files on several threads, the caller's among them. */
record Parallel(int threads, ProgressBar progress) {
  /** Returns the files on which the action crashed. Running out of memory stops them all. */
  Map<Path, Throwable> forEach(String stage, List<Path> files, Consumer<Path> action) {
    Map<Path, Throwable> crashes = new ConcurrentSkipListMap<>();
    AtomicReference<Error> fatal = new AtomicReference<>();
    AtomicInteger next = new AtomicInteger();
    progress.start(stage, files.size());
    Runnable worker =
        () -> {
          try {
            for (int i = next.getAndIncrement();
                i < files.size() && fatal.get() == null;
                i = next.getAndIncrement()) {
              try {
                action.accept(files.get(i));
              } catch (RuntimeException | StackOverflowError | AssertionError crash) {
                crashes.put(files.get(i), crash);
              }
              progress.step();
            }
          } catch (Error error) {
            // Memory may run out inside a class's initialiser, and other threads then fail in other
            // ways.
            if (error instanceof OutOfMemoryError || fatal.get() == null) {
              fatal.set(error);
            }
          }
        };
    AnalysisThreads factory = new AnalysisThreads("check");
    List<Thread> helpers = new ArrayList<>();
    while (helpers.size() + 1 < Math.min(threads, files.size())) {
      Thread helper = factory.newThread(worker);
      helpers.add(helper);
      helper.start();
    }
    worker.run();
    for (Thread helper : helpers) {
      Uninterruptibles.joinUninterruptibly(helper);
    }
    Error error = fatal.get();
    if (error != null) {
      throw error;
    }
    return crashes;
  }
}
