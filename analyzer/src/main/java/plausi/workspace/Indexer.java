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
import plausi.index.ParsedFile;
import plausi.project.modules.Stamp;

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

  private static final long LONGEST_IMPORT_REST_NANOSECONDS = 5_000_000_000L;

  private static final long HEAD_START_MILLISECONDS = 50;

  private final LiveProject live;
  private final ProjectRoot root;
  private final Runnable afterScan;
  private final Gate gate;
  private final WorkspaceListener listener;
  private final Thread thread = new AnalysisThreads("plausi-index").newThread(this::work);
  private final Semaphore prompts = new Semaphore(0);
  private final Set<Path> reported = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean settingsReported = new AtomicBoolean();
  private volatile boolean editorWatches;

  /** Some editors offer to watch, and then report only what they write themselves. */
  private boolean editorHasProvedIt;

  private Map<Path, Stamp> settings;
  private long nextImportCheck = System.nanoTime();
  private DiskState disk = DiskState.EMPTY;
  private boolean first = true;
  private long lastWalkEnd;
  private long lastWalkMilliseconds;
  private long restMilliseconds;

  Indexer(LiveProject live, Runnable afterScan, Gate gate, WorkspaceListener listener) {
    this.live = live;
    this.root = live.place().root();
    this.afterScan = afterScan;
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
        || DiskState.isMarker(path)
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
        int slowdown = editorWatches && editorHasProvedIt ? WATCHED_SLOWDOWN : 1;
        look(prompted || rested >= restMilliseconds * slowdown);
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
      boolean importsChanged = !first && lookAtImports();
      if (walk || settingsChanged || importsChanged) {
        // A pyproject.toml also says where the sources are.
        walk(settingsChanged || importsChanged);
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

  /** No editor reports on all that imports reach, so this is never slowed down. */
  private boolean lookAtImports() {
    long start = System.nanoTime();
    if (start - nextImportCheck < 0) {
      return false;
    }
    boolean stale = live.project().hasStaleImports();
    long took = System.nanoTime() - start;
    nextImportCheck = start + Math.min(REST_PER_WALK * took, LONGEST_IMPORT_REST_NANOSECONDS);
    if (stale && live.place().script() != null) {
      // A script's version is chosen from the environment's.
      gate.submit(this, live::reloadSettings);
    }
    return stale;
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
                || !disk.markers().equals(before.markers()));
    judgeEditor(changed, suspects);
    if (first || importsChanged || !changed.isEmpty()) {
      List<ParsedFile> parsed = new BackgroundParse(root.path(), changed, gate, listener).run();
      Runnable update =
          first && parsed.size() >= FILES_WORTH_REHEARSING
              ? live.rehearse(parsed)
              : () -> live.update(parsed, gone, importsChanged);
      gate.submit(
          new Object(),
          () -> {
            update.run();
            afterScan.run();
          });
    }
    first = false;
  }

  /** An editor is believed from when it reports on a file that is not open, until it misses one. */
  private void judgeEditor(List<Path> changed, Set<Path> told) {
    for (Path file : first ? List.<Path>of() : changed) {
      if (!told.contains(file)) {
        editorHasProvedIt = false;
        return;
      }
      editorHasProvedIt |= !live.isOpen(file);
    }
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
