package plausi.workspace;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import plausi.config.SettingsProblem;
import plausi.rules.Finding;

/** Remembers what an editor would be showing. */
final class Recorder implements WorkspaceListener {
  final Map<Path, List<Finding>> shown = new ConcurrentHashMap<>();
  final List<Throwable> failures = new CopyOnWriteArrayList<>();
  volatile CompletableFuture<?> indexingMayGoOn = CompletableFuture.completedFuture(null);
  private final Semaphore news = new Semaphore(0);

  void await(Map<Path, List<Finding>> expected) throws InterruptedException {
    while (!shown.equals(expected)) {
      if (!news.tryAcquire(20, SECONDS)) {
        assertThat(shown).isEqualTo(expected);
      }
    }
  }

  @Override
  public void checked(Snapshot snapshot, Path file, List<Finding> findings) {
    // Some edits are worked out on demand, which needs the snapshot to hold still.
    findings.forEach(finding -> finding.fixes().forEach(fix -> fix.edits().forEach(edit -> {})));
    shown.compute(file, (same, old) -> findings.isEmpty() ? null : findings);
    news.release();
  }

  @Override
  public void forgotten(Path file) {
    shown.remove(file);
    news.release();
  }

  @Override
  public void settingsProblems(List<SettingsProblem> problems) {
    assertThat(problems).isEmpty();
  }

  @Override
  public void indexing(Path root, int done, int total) {
    indexingMayGoOn.join();
  }

  @Override
  public void failed(String activity, Throwable cause) {
    failures.add(cause);
  }
}
