package plausi.workspace;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import plausi.scope.ParsedFile;

/**
 * Reads a project's files in the background, and again whenever they change. It compares stamps and
 * trusts no event, so it also serves editors that watch nothing, and needs no inotify handles.
 */
final class Indexer {
  private static final long TICK_MILLISECONDS = 1000;

  /** Unprompted walks take at most this part of one core's time: a fiftieth. */
  private static final int REST_PER_WALK = 50;

  /** How much more seldom they are while the editor reports changes. */
  private static final int WATCHED_SLOWDOWN = 30;

  /** A smaller project's index is taken in too quickly for a typist to notice. */
  private static final int FILES_WORTH_REHEARSING = 50;

  private static final long HEAD_START_MILLISECONDS = 50;

  private final LiveProject live;
  private final ProjectRoot root;
  private final Gate gate;
  private final WorkspaceListener listener;
  private final Thread thread = new AnalysisThreads("plausi-index").newThread(this::work);
  private final Semaphore prompts = new Semaphore(0);
  private final Set<Path> reported = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean settingsReported = new AtomicBoolean();
  private volatile boolean editorWatches;

  private Map<Path, Stamp> settings;
  private Map<Path, Stamp> libraries = Map.of();
  private DiskState disk = DiskState.EMPTY;
  private boolean first = true;
  private long lastWalkEnd;
  private long lastWalkMilliseconds;
  private long restMilliseconds;

  Indexer(LiveProject live, ProjectRoot root, Gate gate, WorkspaceListener listener) {
    this.live = live;
    this.root = root;
    this.gate = gate;
    this.listener = listener;
    this.settings = DiskState.settings(live.project());
  }

  void start() {
    scanSoon();
    thread.start();
  }

  void stop() {
    thread.interrupt();
  }

  void setEditorWatches(boolean watches) {
    editorWatches = watches;
  }

  void scanSoon() {
    prompts.release();
  }

  void diskChanged(Collection<Path> paths) {
    List<Path> relevant = paths.stream().filter(this::mayMatter).toList();
    if (!relevant.isEmpty()) {
      reported.addAll(relevant);
      if (relevant.stream().anyMatch(ProjectSettings::isSettingsFile)) {
        settingsReported.set(true);
      }
      scanSoon();
    }
  }

  /** Git and the interpreter write all the time, and to no effect here. */
  private boolean mayMatter(Path path) {
    if (!path.startsWith(root.path())) {
      return false;
    }
    for (Path name : root.path().relativize(path)) {
      if (name.endsWith(".git") || name.endsWith("__pycache__") || name.endsWith("node_modules")) {
        return false;
      }
    }
    return DiskState.isModuleFile(path)
        || ProjectSettings.isSettingsFile(path)
        || path.endsWith(".gitignore")
        || !Files.isRegularFile(path);
  }

  private void work() {
    try {
      // The editor is about to open its files, and their first findings matter more than the index.
      Thread.sleep(HEAD_START_MILLISECONDS);
      gate.giveWay(TICK_MILLISECONDS);
      while (!Thread.interrupted()) {
        boolean prompted = prompts.tryAcquire(TICK_MILLISECONDS, MILLISECONDS);
        prompts.drainPermits();
        long rested = NANOSECONDS.toMillis(System.nanoTime() - lastWalkEnd);
        look(prompted || rested >= restMilliseconds * (editorWatches ? WATCHED_SLOWDOWN : 1));
        if (prompted) {
          // A flood of events, as from a build, gets one walk for many.
          Thread.sleep(Math.min(TICK_MILLISECONDS, lastWalkMilliseconds));
        }
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private void look(boolean walk) throws InterruptedException {
    try {
      boolean settingsChanged = lookAtSettings();
      boolean librariesChanged = !Stamp.ofAll(libraries.keySet()).equals(libraries);
      if (walk || settingsChanged || librariesChanged) {
        Map<Path, Stamp> before = libraries;
        libraries = Stamp.ofAll(DiskState.libraryPlaces(live.project()));
        // A pyproject.toml also says where the sources are.
        walk(settingsChanged || !libraries.equals(before));
      }
    } catch (RuntimeException | Error problem) {
      listener.failed("reading " + root.path(), problem);
      if (first) {
        // Requests are waiting for the index, and half an answer is all there will be.
        first = false;
        gate.submit(new Object(), () -> live.update(List.of(), List.of(), false));
      }
    }
  }

  private boolean lookAtSettings() {
    Map<Path, Stamp> now = DiskState.settings(live.project());
    boolean changed = !now.equals(settings);
    // Stamps miss a write that came before the first of them, or within the same tick of the clock.
    if (settingsReported.getAndSet(false) || changed || first) {
      gate.submit(this, live::reloadSettings);
    }
    settings = now;
    return changed;
  }

  private void walk(boolean librariesChanged) throws InterruptedException {
    Set<Path> suspects = new HashSet<>(reported);
    reported.removeAll(suspects);
    DiskState before = disk;
    disk = timedScan();
    List<Path> changed = new ArrayList<>();
    disk.files()
        .forEach(
            (file, stamp) -> {
              if (!stamp.equals(before.files().get(file)) || suspects.contains(file)) {
                changed.add(file);
              }
            });
    changed.sort(null);
    List<Path> gone =
        before.files().keySet().stream().filter(file -> !disk.files().containsKey(file)).toList();
    boolean importsChanged =
        !first
            && (librariesChanged
                || !disk.files().keySet().equals(before.files().keySet())
                || !disk.ignored().equals(before.ignored()));
    if (first || importsChanged || !changed.isEmpty()) {
      List<ParsedFile> parsed = new BackgroundParse(root.path(), changed, gate, listener).run();
      gate.submit(
          new Object(),
          first && parsed.size() >= FILES_WORTH_REHEARSING
              ? live.rehearse(parsed)
              : () -> live.update(parsed, gone, importsChanged));
    }
    first = false;
  }

  private DiskState timedScan() {
    long start = System.nanoTime();
    DiskState state = DiskState.scan(live.project(), root);
    lastWalkEnd = System.nanoTime();
    long took = NANOSECONDS.toMillis(lastWalkEnd - start);
    // One slow walk, on a cold disk or a busy machine, does not put off the next.
    restMilliseconds =
        Math.max(TICK_MILLISECONDS, REST_PER_WALK * Math.min(took, lastWalkMilliseconds));
    lastWalkMilliseconds = took;
    return state;
  }
}
