package plausi.workspace;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import plausi.config.SettingsProblem;
import plausi.config.Severity;
import plausi.query.Cancelled;
import plausi.rules.Finding;
import plausi.workspace.notebook.NotebookFile;

/**
 * Decides which file is checked next: the one just edited, then the other open ones, and closed
 * ones once the typing pauses. All are asked again after every change; the program remembers
 * whatever the change left alone.
 */
final class CheckQueue {
  private static final long PAUSE_BEFORE_CLOSED_FILES_MILLISECONDS = 250;

  private final OpenProjects projects;
  private final Snapshot snapshot;
  private final WorkspaceListener listener;
  private final Deque<Path> open = new ArrayDeque<>();

  /** A round that is cut short keeps its place, so that steady editing starves no file. */
  private final Set<Path> closed = new LinkedHashSet<>();

  private final Set<Path> reported = new HashSet<>();
  private boolean closedFilesStale;
  private long lastChange;
  private List<SettingsProblem> problems = List.of();

  CheckQueue(OpenProjects projects, WorkspaceListener listener) {
    this.projects = projects;
    this.snapshot = new Snapshot(projects);
    this.listener = listener;
  }

  /** Starts a new round, after a change. */
  void restart() {
    open.clear();
    projects.openFiles().forEach(open::addFirst);
    closedFilesStale = projects.checksClosedFiles();
    if (!closedFilesStale) {
      closed.clear();
    }
    lastChange = System.nanoTime();
    for (Path file : List.copyOf(reported)) {
      if (snapshot.buffer(file) == null && !isCheckedWhileClosed(file)) {
        reported.remove(file);
        listener.forgotten(file);
      }
    }
    reportSettingsProblems();
  }

  boolean hasOpenFilesDue() {
    return !open.isEmpty();
  }

  long millisecondsUntilDue() {
    if (hasOpenFilesDue()) {
      return 0;
    }
    if (!closedFilesStale && closed.isEmpty()) {
      return Long.MAX_VALUE;
    }
    return PAUSE_BEFORE_CLOSED_FILES_MILLISECONDS
        - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - lastChange);
  }

  void checkNext() {
    if (hasOpenFilesDue()) {
      if (check(open.getFirst())) {
        open.removeFirst();
      }
    } else if (closedFilesStale) {
      closedFilesStale = false;
      // What is shown may be stale, and that is worse than late.
      closed.addAll(reported);
      closed.addAll(projects.checkedOnDisk());
    } else if (!closed.isEmpty()) {
      Path file = closed.iterator().next();
      if (!isCheckedWhileClosed(file) || check(file)) {
        closed.remove(file);
      }
    }
  }

  /** A closed notebook has no cells that a finding could point into. */
  private boolean isCheckedWhileClosed(Path file) {
    return !NotebookFile.isNotebook(file) && projects.checksClosed(file);
  }

  /** Answers false if a change cut it short. */
  private boolean check(Path file) {
    try {
      List<Finding> findings = snapshot.findings(file);
      boolean isOpen = snapshot.buffer(file) != null;
      if (!isOpen) {
        findings =
            findings.stream().filter(finding -> finding.severity() != Severity.HINT).toList();
      }
      if (isOpen || !findings.isEmpty()) {
        reported.add(file);
        listener.checked(snapshot, file, findings);
      } else if (reported.remove(file)) {
        listener.forgotten(file);
      }
    } catch (Cancelled interrupted) {
      return false;
    } catch (RuntimeException | Error problem) {
      giveUp(file, problem);
    }
    return true;
  }

  private void giveUp(Path file, Throwable problem) {
    listener.failed("checking " + file, problem);
    try {
      listener.forgotten(file);
    } catch (OutOfMemoryError stillShort) {
      // Throwing would leave the file first in the queue, to fail again without end.
      reported.add(file);
    }
  }

  private void reportSettingsProblems() {
    List<SettingsProblem> now =
        projects.live().stream()
            .flatMap(project -> project.problems().stream())
            .distinct()
            .toList();
    if (!now.equals(problems)) {
      problems = now;
      listener.settingsProblems(now);
    }
  }
}
