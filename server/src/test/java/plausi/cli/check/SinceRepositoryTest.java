package plausi.cli.check;

import static org.assertj.core.api.Assertions.assertThat;
import static plausi.cli.check.GitFixture.APP;
import static plausi.cli.check.GitFixture.GEO;
import static plausi.cli.check.GitFixture.GEO_WITH_UNIT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import plausi.cli.Shell;

/** What --since and --staged read from git, and what they say when they cannot. */
final class SinceRepositoryTest {
  @TempDir Path folder;
  private GitFixture repository;

  @BeforeEach
  void create() throws IOException {
    repository = GitFixture.create(folder.resolve("shop"));
    repository.write("geo.py", GEO).write("app.py", APP).commit();
  }

  private static void assertRefused(Shell shell, String arguments, String... advice) {
    Shell.Result result = shell.run("check " + arguments);
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains(advice);
  }

  private GitFixture cloned(String... options) throws IOException {
    List<String> command = new ArrayList<>(List.of("clone", "-q"));
    command.addAll(List.of(options));
    command.addAll(List.of(repository.folder().toUri().toString(), "../clone"));
    repository.git(command.toArray(String[]::new));
    return new GitFixture(folder.resolve("clone"));
  }

  @Test
  void stagedSeesTheIndexAndNotTheWorkingTree() throws IOException {
    repository.write("geo.py", GEO_WITH_UNIT);
    assertThat(repository.check("--staged")).isEmpty();
    repository.git("add", "geo.py");
    repository.write("geo.py", GEO).write("loose.py", "print(totl)\n");
    Files.delete(repository.folder().resolve("app.py"));
    assertThat(repository.check("--staged")).singleElement().asString().startsWith("app.py:3:");
    assertThat(repository.check("--since HEAD")).singleElement().asString().startsWith("loose.py");
  }

  @Test
  void stagedReadsTheIndexThatAHookIsGiven() throws IOException {
    repository.write("geo.py", GEO_WITH_UNIT).git("add", "-A");
    Files.copy(repository.folder().resolve(".git/index"), folder.resolve("next-index"));
    repository.git("reset", "-q");
    Shell hook = repository.shell().set("GIT_INDEX_FILE", folder.resolve("next-index").toString());
    assertThat(hook.findings("--staged")).containsExactly("app.py:3 call-arg");
  }

  @Test
  void beforeTheFirstCommitEverythingStagedIsNew() throws IOException {
    GitFixture fresh = GitFixture.create(folder.resolve("fresh"));
    fresh.write("a.py", "print(totl)\n").git("add", "-A");
    assertThat(fresh.check("--staged")).hasSize(1);
  }

  @Test
  void aBranchIsComparedWithItsMergeBase() throws IOException {
    repository.write("old.py", "print(totl)\n").commit().git("branch", "topic");
    repository.write("old.py", "").commit().git("checkout", "-q", "topic");
    repository.write("geo.py", GEO_WITH_UNIT).commit();
    assertThat(repository.shell().findings("--since main")).containsExactly("app.py:3 call-arg");
    assertThat(repository.shell().findings("--since main --staged"))
        .containsExactly("app.py:3 call-arg");
  }

  @Test
  void worksInAWorktreeAndReportsOnlyOnTheSubfolder() throws IOException {
    repository.write("tools/my tööl.py", APP).commit().git("worktree", "add", "-q", "../other");
    Shell other = new Shell(folder.resolve("other")).write("geo.py", GEO_WITH_UNIT);
    assertThat(other.findings("--since main")).hasSize(2);
    assertThat(other.in("tools").run("check --since main --output-format concise").out())
        .startsWith("my tööl.py:3:")
        .contains("(../geo.py:1)")
        .hasLineCount(1);
  }

  @Test
  void ignoredModulesAreThereOnBothSides() throws IOException {
    repository.write(".gitignore", "_version.py\n").write("pkg/_version.py", "NUMBER = 1\n");
    repository.write("pkg/__init__.py", "from ._version import NUMBER, NAME\n").commit();
    repository.write("pkg/new.py", "from ._version import NUMBER\n").git("add", "-A");
    assertThat(repository.check(".")).hasSize(1);
    assertThat(repository.shell().run("check --staged").err()).endsWith("0 new, 0 fixed.\n");
  }

  @Test
  void anEditableInstallDoesNotLeadTheOldCodeToTheNew() throws IOException {
    String site = ".venv/lib/python3.12/site-packages/";
    repository.write(".gitignore", ".venv/\n").write(".venv/pyvenv.cfg", "version = 3.12.0\n");
    repository.write(site + "shop.pth", repository.folder().resolve("python") + "\n");
    repository.write("python/shapes/__init__.py", GEO);
    repository.write("use.py", APP.replace("geo", "shapes")).commit();
    repository.write("python/shapes/__init__.py", GEO_WITH_UNIT);
    assertThat(repository.shell().findings("--since HEAD --python .venv"))
        .containsExactly("use.py:3 call-arg");
  }

  @Test
  void nestedProjectsAreEachCompared() throws IOException {
    repository.write("api/plausi.toml", "").write("api/geo.py", GEO);
    repository.write("api/app.py", APP + "print(totl)\n").commit();
    repository.write("api/geo.py", GEO_WITH_UNIT);
    assertThat(repository.shell().findings("--since HEAD"))
        .containsExactly("api/app.py:3 call-arg");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void runsNothingThatTheRepositoryConfiguresAndChangesNothing() throws IOException {
    repository.write(".gitattributes", "*.py filter=spy diff=spy\n").commit();
    repository.write("geo.py", GEO_WITH_UNIT).git("add", "-A");
    Path spy = spy();
    for (String key :
        List.of(
            "core.fsmonitor",
            "core.pager",
            "diff.external",
            "diff.spy.textconv",
            "filter.spy.clean",
            "filter.spy.smudge")) {
      repository.git("config", key, spy.toString());
    }
    Files.createDirectories(repository.folder().resolve(".git/hooks"));
    for (String hook : List.of("post-index-change", "post-checkout", "reference-transaction")) {
      Files.createSymbolicLink(repository.folder().resolve(".git/hooks/" + hook), spy);
    }
    Map<Path, String> before = state();
    assertThat(repository.check("--since HEAD")).hasSize(1);
    assertThat(repository.check("--staged")).hasSize(1);
    assertThat(state()).isEqualTo(before);
    repository.git("status");
    assertThat(folder.resolve("ran")).as("the same set-up does trip git status").exists();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aPartialCloneIsRefusedAndNothingIsFetched() throws IOException {
    repository.write("geo.py", GEO_WITH_UNIT).commit();
    repository.git("config", "uploadpack.allowFilter", "true");
    GitFixture clone = cloned("--filter=blob:none");
    clone.git("config", "remote.origin.uploadpack", spy().toString());
    assertRefused(clone.shell(), "--since HEAD~1", "geo.py", "clone again without --filter");
    assertThat(folder.resolve("ran")).doesNotExist();
  }

  private Path spy() throws IOException {
    Path spy = folder.resolve("spy");
    Files.writeString(spy, "#!/bin/sh\ntouch '" + folder.resolve("ran") + "'\nexit 1\n");
    assertThat(spy.toFile().setExecutable(true)).isTrue();
    return spy;
  }

  private Map<Path, String> state() throws IOException {
    Map<Path, String> state = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      files.forEach(
          file -> state.put(file, file.toFile().lastModified() + " " + file.toFile().length()));
    }
    return state;
  }

  @Test
  void aShallowCloneSaysHowToDeepenIt() throws IOException {
    repository.git("branch", "topic");
    repository.commit().commit();
    Shell clone = cloned("--depth=1", "--no-single-branch").shell();
    assertRefused(clone, "--since HEAD~1", "shallow clone has no", "git fetch --unshallow");
    assertRefused(clone, "--since origin/topic", "shallow clone ends", "fetch-depth: 0");
    assertThat(clone.findings("--since HEAD")).isEmpty();
  }

  @Test
  void otherObstaclesAreNamed() throws IOException {
    Shell shell = repository.shell();
    assertRefused(shell, "--since nope", "unknown revision 'nope'", "git fetch");
    assertRefused(shell, "--since=--all", "unknown revision '--all'");
    assertRefused(shell, "--staged --fix", "cannot be combined");
    assertRefused(repository.shell().set("PATH", folder.toString()), "--staged", "need git");
    assertRefused(
        new Shell(folder.resolve("plain")).write("a.py", ""),
        "--staged",
        "not in a git repository");
    repository.git("checkout", "-q", "--orphan", "apart");
    repository.write("b.py", "").commit();
    assertRefused(shell, "--since main", "share no history");
  }
}
