package plausi.project.modules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectFilesTest {
  private Tree outside;
  private Tree tree;
  private ProjectFiles files;

  @BeforeEach
  void makeProject(@TempDir Path folder) {
    outside = new Tree(folder);
    tree = new Tree(folder.resolve("app"));
    files = new ProjectFiles(tree.top(), path -> path.endsWith("excluded"));
  }

  private List<String> discover(String... paths) {
    return files.discover(Arrays.stream(paths).map(tree::path).toList()).files().stream()
        .map(tree::relative)
        .toList();
  }

  private void assertFinds(String... expected) {
    assertThat(discover("")).containsExactlyInAnyOrder(expected);
  }

  @Test
  void skipsWhatIsNotTheProjectsCode() throws IOException {
    tree.touch(
        "a.py",
        "pkg/b.pyi",
        "c.ipynb",
        "notes.txt",
        "._a.py",
        "folder.py/d.py",
        "venv/real.py",
        ".hidden/e.py",
        "node_modules/f.py");
    tree.touch(
        "env/pyvenv.cfg", "env/g.py", "conda/conda-meta/history", "conda/h.py", "excluded/i.py");
    assertFinds("a.py", "pkg/b.pyi", "c.ipynb", "folder.py/d.py", "venv/real.py");
  }

  @Test
  void namedPathsAreAlwaysTaken() {
    tree.write(".gitignore", "build/\n*_pb2.py\n")
        .touch("build/a.py", "script", "src/b.py", "src/b_pb2.py");
    assertThat(discover("build", "script", "src", "src/b.py"))
        .containsExactly("build/a.py", "script", "src/b.py");
  }

  @Test
  void nestedIgnoreFilesAndNegation() throws IOException {
    outside.write(".git/info/exclude", "scratch.py").write(".gitignore", "/app/above.py");
    tree.write(".gitignore", "gen_*.py\r\n!gen_kept.py\r\nout/\r\n!out/lost.py\r\n")
        .write("pkg/.gitignore", "!gen_a.py\n/local.py\n");
    tree.touch(
        "gen_a.py",
        "gen_kept.py",
        "out/lost.py",
        "pkg/gen_a.py",
        "pkg/local.py",
        "pkg/sub/local.py",
        "local.py",
        "scratch.py",
        "above.py");
    assertFinds("gen_kept.py", "pkg/gen_a.py", "pkg/sub/local.py", "local.py");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a.py            | x/a.py        | true
      /a.py           | x/a.py        | false
      x/a.py          | y/x/a.py      | false
      **/x/a.py       | y/x/a.py      | true
      x/**/a.py       | x/a.py        | true
      x/**/a.py       | x/y/z/a.py    | true
      x/**            | x/y/a.py      | true
      a.py/**         | a.py          | false
      x/*.py          | x/y/a.py      | false
      a.py/           | a.py          | false
      *.py[cod]       | a.py          | false
      [a-c]?.py       | bz.py         | true
      [!a-c].py       | b.py          | false
      v[[:digit:]].py | v1.py         | true
      [a.py           | [a.py         | false
      '#a.py'         | '#a.py'       | false
      '\\#a.py'       | '#a.py'       | true
      'a.py  '        | a.py          | true
      !               | a.py          | false
      /               | a.py          | false
      *a*a*a*a*a*a*b  | aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa.py | false
      """)
  void patternsMeanWhatTheyDoToGit(String pattern, String file, boolean ignored)
      throws IOException {
    tree.write(".gitignore", pattern).touch(file);
    assertFinds(ignored ? new String[0] : new String[] {file});
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksAndPipesCostOnlyThemselves() throws IOException, InterruptedException {
    tree.touch("pkg/a.py")
        .link("pkg/loop", "")
        .link("again", "pkg")
        .link("up", "..")
        .link("self.py", "self.py")
        .link("dangling.py", "gone");
    outside.touch("shared/b.py").link("app/shared", "shared").link("shared/round", "shared");
    assertThat(
            new ProcessBuilder("mkfifo", "pipe.py", ".gitignore")
                .directory(tree.top().toFile())
                .start()
                .waitFor())
        .isZero();
    assertThat(discover("")).containsExactly("pkg/a.py", "shared/b.py");
  }

  @Test
  void skipsProjectTemplatesUnlessNamed() throws IOException {
    tree.touch(
        "hooks/real.py",
        "starter/cookiecutter.json",
        "starter/hooks/post_gen_project.py",
        "starter/{{ cookiecutter.slug }}/app.py",
        "starter/tests/test_bake.py",
        "copier/{% if docs %}docs{% endif %}/conf.py",
        "copier/{{name}}.py");
    assertFinds("hooks/real.py", "starter/tests/test_bake.py");
    assertThat(discover("starter/{{ cookiecutter.slug }}"))
        .containsExactly("starter/{{ cookiecutter.slug }}/app.py");
  }
}
