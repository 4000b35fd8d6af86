package plausi.cli.check;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import plausi.project.modules.ProjectFiles;
import plausi.workspace.ProjectSettings;

/** Waits for a change that could alter a run's findings. */
final class Watcher implements AutoCloseable {
  /** Saving a file or switching branch is a burst of events, and should be one run. */
  private static final long QUIET_MILLISECONDS = 100;

  private final WatchService service;
  private final Set<Path> known = new HashSet<>();

  Watcher() throws IOException {
    service = FileSystems.getDefault().newWatchService();
  }

  /** Call this before the run reads anything. Returns whether any folder was new. */
  boolean watch(List<Job> jobs) throws IOException {
    boolean grew = false;
    for (Job job : jobs) {
      ProjectSettings configuration = job.configuration();
      Set<Path> folders = new HashSet<>(job.folders());
      Set<Path> files = new HashSet<>(job.checked());
      files.add(configuration.baselineFile());
      if (configuration.file() != null) {
        files.add(configuration.file());
      }
      files.forEach(file -> folders.add(ProjectRoots.parent(file)));
      known.addAll(files);
      grew |= known.addAll(folders);
      for (Path folder : folders) {
        try {
          folder.register(
              service,
              StandardWatchEventKinds.ENTRY_CREATE,
              StandardWatchEventKinds.ENTRY_MODIFY,
              StandardWatchEventKinds.ENTRY_DELETE);
        } catch (NoSuchFileException | AccessDeniedException unusable) {
          // Nothing in it was read either; if it comes back, its parent will say so.
        }
      }
    }
    return grew;
  }

  void awaitChange() throws InterruptedException {
    boolean changed = false;
    while (!changed) {
      changed = matters(service.take());
    }
    long quietUntil = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(QUIET_MILLISECONDS);
    // A log that never stops growing must not hold the run back.
    while (System.nanoTime() - quietUntil < 0) {
      WatchKey key = service.poll(quietUntil - System.nanoTime(), TimeUnit.NANOSECONDS);
      if (key != null && matters(key)) {
        quietUntil = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(QUIET_MILLISECONDS);
      }
    }
  }

  private boolean matters(WatchKey key) {
    boolean matters = false;
    for (WatchEvent<?> event : key.pollEvents()) {
      // An event without a name says that some were lost.
      matters |=
          !(event.context() instanceof Path name)
              || matters(((Path) key.watchable()).resolve(name), name.toString());
    }
    key.reset();
    return matters;
  }

  private boolean matters(Path path, String name) {
    return known.contains(path)
        || ProjectFiles.isPythonFile(path)
        || ProjectSettings.isSettingsFile(path)
        || name.equals(".gitignore")
        || (Files.isDirectory(path) && !name.startsWith(".") && !name.equals("__pycache__"));
  }

  @Override
  public void close() throws IOException {
    service.close();
  }
}
