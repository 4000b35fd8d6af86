package plausi.workspace;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class WorkspaceTest {
  @TempDir Path root;
  private final Recorder recorder = new Recorder();
  private final Workspace workspace = new Workspace(recorder);
  private int version;

  @BeforeEach
  void configure() {
    workspace.configure(new WorkspaceOptions(Map.of(root, Map.of()), Map.of(), true, true));
  }

  @AfterEach
  void stop() {
    workspace.stop();
    assertThat(recorder.failures).isEmpty();
  }

  @Test
  void aReadSeesEveryEarlierEdit() throws Exception {
    Path file = root.resolve("a.py");
    for (int i = 0; i < 200; i++) {
      put(file, "x = " + i);
      assertThat(
              workspace
                  .read(false, snapshot -> snapshot.projectOf(file).program().file(file).text())
                  .get())
          .isEqualTo("x = " + i);
    }
  }

  @Test
  void anEditInterruptsAReadWhichThenStartsAgain() throws Exception {
    Path file = root.resolve("a.py");
    put(file, "old = 1");
    Semaphore started = new Semaphore(0);
    CompletableFuture<Object> read =
        workspace.read(
            false,
            snapshot -> {
              started.release();
              while (snapshot.buffer(file).text().startsWith("old")) {
                var unused = snapshot.findings(file);
              }
              return "restarted";
            });
    started.acquire();
    put(file, "new = 1");
    assertThat(read.get()).isEqualTo("restarted");
  }

  @Test
  void cancellingAReadFreesItsThread() throws Exception {
    Path file = root.resolve("a.py");
    put(file, "x = 1");
    assertThat(workspace.read(true, snapshot -> "indexed").get()).isEqualTo("indexed");
    for (int i = 0; i < 10; i++) {
      Semaphore started = new Semaphore(0);
      CompletableFuture<Object> endless =
          workspace.read(
              false,
              snapshot -> {
                started.release();
                while (true) {
                  var unused = snapshot.findings(file);
                }
              });
      assertThat(started.tryAcquire(30, SECONDS)).isTrue();
      endless.cancel(false);
    }
  }

  @Test
  void closingAFileCancelsTheWorkOnIt() throws Exception {
    Path file = root.resolve("a.py");
    put(file, "x = 1");
    Semaphore started = new Semaphore(0);
    CompletableFuture<Object> endless =
        workspace.read(
            false,
            file,
            snapshot -> {
              started.release();
              while (true) {
                var unused = snapshot.findings(file);
              }
            });
    started.acquire();
    workspace.close(file);
    assertThatThrownBy(endless::get).isInstanceOf(CancellationException.class);
  }

  @Test
  void anErrorStaysInsideItsRead() throws Exception {
    assertThat(
            workspace.read(
                false,
                snapshot -> {
                  throw new StackOverflowError();
                }))
        .failsWithin(30, SECONDS)
        .withThrowableThat()
        .withCauseInstanceOf(StackOverflowError.class);
    put(root.resolve("a.py"), "x = 1");
    assertThat(workspace.read(false, snapshot -> snapshot.projects().size()).get()).isEqualTo(1);
  }

  @Test
  void aReadCanWaitForTheWholeIndex() throws Exception {
    openLargeFolder();
    assertThat(
            workspace
                .read(true, snapshot -> snapshot.files(snapshot.projects().get(0)).size())
                .get())
        .isEqualTo(100);
  }

  private static boolean isIndexed(Snapshot snapshot) {
    return snapshot.projects().stream().allMatch(each -> each.program().index().isComplete());
  }

  @Test
  void indexingDoesNotHoldUpTheOpenFile() throws Exception {
    recorder.indexingMayGoOn = new CompletableFuture<>();
    Path file = openLargeFolder().resolve("open.py");
    put(file, "break");
    while (!recorder.shown.containsKey(file)) {
      Thread.sleep(5);
    }
    assertThat(workspace.read(false, WorkspaceTest::isIndexed).get()).isEqualTo(false);
    recorder.indexingMayGoOn.complete(null);
    assertThat(workspace.read(true, WorkspaceTest::isIndexed).get()).isEqualTo(true);
  }

  private Path openLargeFolder() throws IOException {
    Path folder = Files.createDirectory(root.resolve("large"));
    for (int i = 0; i < 100; i++) {
      Files.writeString(folder.resolve("m" + i + ".py"), "x = 1\n");
    }
    workspace.configure(new WorkspaceOptions(Map.of(folder, Map.of()), Map.of(), false, true));
    return folder;
  }

  private void put(Path file, String text) {
    workspace.put(Buffer.of(file, text, file.toString(), ++version));
  }
}
