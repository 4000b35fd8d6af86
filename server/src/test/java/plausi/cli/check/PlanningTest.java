package plausi.cli.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plausi.cli.Shell;
import plausi.cli.terminal.ProgressBar;

/** Which files a run reads, and how it shares them out. */
final class PlanningTest {
  @TempDir Path folder;

  private Shell with(String... files) throws IOException {
    Shell shell = new Shell(folder);
    for (String file : files) {
      shell.write(file, "");
    }
    return shell;
  }

  private List<String> indexed(Shell shell, String path) {
    return Job.plan(shell.terminal(), List.of(path)).get(0).indexed().stream()
        .map(new Shell(folder).terminal()::display)
        .toList();
  }

  @Test
  void oneFileBringsItsWholeProject() throws IOException {
    Shell shell = with("p/pyproject.toml", "p/src/a/x.py", "p/tests/t.py", "other/y.py");
    assertThat(indexed(shell, "p/src/a/x.py")).containsExactly("p/src/a/x.py", "p/tests/t.py");
    assertThat(indexed(shell.in("p/src/a"), "x.py"))
        .containsExactly("p/src/a/x.py", "p/tests/t.py");
  }

  @Test
  void theSettingsFileMarksTheRootOfAMonorepo() throws IOException {
    assertThat(indexed(with("plausi.toml", "a/pyproject.toml", "a/x.py", "b/y.py"), "a/x.py"))
        .containsExactly("a/x.py", "b/y.py");
  }

  @Test
  void withoutMarkersTheWorkingFolderOrThePackagesParentIsTheRoot() throws IOException {
    Shell shell =
        with("p/app.py", "p/pkg/__init__.py", "p/pkg/setup.py", "p/tests/t.py", "elsewhere/z.py");
    assertThat(indexed(shell.in("p"), "tests/t.py"))
        .containsExactly("p/app.py", "p/pkg/__init__.py", "p/pkg/setup.py", "p/tests/t.py");
    assertThat(indexed(shell.in("elsewhere"), "../p/pkg/setup.py"))
        .containsExactly("p/app.py", "p/pkg/__init__.py", "p/pkg/setup.py", "p/tests/t.py");
  }

  @Test
  void aHomeFolderIsNeverIndexedForALoneScript() throws IOException {
    Shell shell =
        with(".git/HEAD", "script.py", "other.py", "pkg/__init__.py", "pkg/a.py")
            .set("HOME", folder.toString());
    assertThat(indexed(shell, "script.py")).containsExactly("script.py");
    assertThat(indexed(shell, "pkg/a.py")).containsExactly("pkg/__init__.py", "pkg/a.py");
  }

  @Test
  void aLargeUnmarkedFolderIsNoProject() throws IOException {
    Shell shell =
        with(IntStream.range(0, 3001)
                .mapToObj(i -> "downloads/" + i + ".py")
                .toArray(String[]::new))
            .write("script.py", "");
    assertThat(indexed(shell, "script.py")).containsExactly("script.py");
  }

  @Test
  void anInstalledPackageIsAProjectOfItsOwn() throws IOException {
    Shell shell =
        with(
            "pyproject.toml",
            "a.py",
            ".venv/site-packages/x/__init__.py",
            ".venv/site-packages/y/__init__.py");
    assertThat(indexed(shell, ".venv/site-packages/x"))
        .containsExactly(".venv/site-packages/x/__init__.py");
  }

  @Test
  void aCrashCostsOnlyItsFileButLackOfMemoryStopsTheRun() {
    Shell shell = new Shell(folder);
    List<Path> files = IntStream.range(0, 50).mapToObj(i -> folder.resolve(i + ".py")).toList();
    Parallel parallel = new Parallel(3, new ProgressBar(shell.terminal(), () -> 0));
    Set<Path> done = ConcurrentHashMap.newKeySet();
    Map<Path, Throwable> crashes =
        parallel.forEach(
            "Checking",
            files,
            file -> {
              if (file.endsWith("7.py")) {
                throw new StackOverflowError();
              }
              done.add(file);
            });
    assertThat(done).hasSize(49);
    assertThat(crashes).containsOnlyKeys(folder.resolve("7.py"));
    assertThatThrownBy(
            () ->
                parallel.forEach(
                    "Checking",
                    files,
                    file -> {
                      throw new OutOfMemoryError();
                    }))
        .isInstanceOf(OutOfMemoryError.class);
  }
}
