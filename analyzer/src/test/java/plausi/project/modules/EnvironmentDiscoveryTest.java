package plausi.project.modules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.config.PythonVersion;

class EnvironmentDiscoveryTest {
  private final Map<String, String> variables = new HashMap<>();
  private Tree tree;

  @BeforeEach
  void install(@TempDir Path folder) {
    tree = new Tree(Disk.real(folder)).installation("usr", "3.11").touch("app/main.py");
  }

  private PythonEnvironment discover(Path requested) {
    return new EnvironmentDiscovery(tree.path("app"), new Host(variables::get, tree.path("home")))
        .discover(requested);
  }

  private void set(String variable, String path) {
    variables.put(variable, tree.path(path).toString());
  }

  private List<String> sites(String requested) {
    return discover(tree.path(requested)).sites().stream().map(tree::relative).toList();
  }

  @Test
  void eachSourceOverrulesThoseAfterIt() {
    assertThat(discover(null).describe())
        .isEqualTo("none: no virtual environment was found, and no Python 3 is on PATH");
    set("PATH", "usr/bin");
    assertThat(discover(null).describe())
        .isEqualTo(tree.path("usr") + " (Python 3.11), first on PATH");
    for (String folder : List.of("app/venv", "app/.venv")) {
      tree.virtualEnvironment(folder, "usr", "3.11");
      assertThat(discover(null).describe())
          .isEqualTo(tree.path(folder) + " (Python 3.11), found in the project");
    }
    tree.installation("conda", "3.10").link("conda/lib/python3.1", "conda/lib/python3.10");
    set("CONDA_PREFIX", "conda");
    assertThat(discover(null).describe())
        .isEqualTo(tree.path("conda") + " (Python 3.10), named by CONDA_PREFIX");
    set("VIRTUAL_ENV", "deleted");
    assertThat(discover(null).prefix()).isEqualTo(tree.path("conda"));
    set("VIRTUAL_ENV", "app/venv");
    assertThat(discover(null).reason()).isEqualTo("named by VIRTUAL_ENV");
    assertThat(discover(tree.path("app/.venv/bin/python")).prefix())
        .isEqualTo(tree.path("app/.venv"));
    assertThat(discover(Path.of("python3.11")).prefix()).isEqualTo(tree.path("usr"));
  }

  @Test
  void aWorkspacesEnvironmentIsFoundWithinTheRepository() {
    tree.virtualEnvironment(".venv", "usr", "3.11");
    assertThat(discover(null).isKnown()).isFalse();
    tree.touch(".git/HEAD");
    assertThat(discover(null).prefix()).isEqualTo(tree.path(".venv"));
  }

  @Test
  void aBadRequestNamesItsCauseAndFallsBackOnNothing() {
    set("PATH", "usr/bin");
    tree.touch("usr/bin/ls", "usr/bin/python2.7");
    assertThat(discover(tree.path("gone/python")).problem()).endsWith("python does not exist");
    assertThat(discover(tree.path("app")).problem()).endsWith("app is not a Python 3 environment");
    assertThat(discover(tree.path("usr/bin/ls")).problem())
        .endsWith("is not the interpreter of a Python 3 environment");
    assertThat(discover(tree.path("usr/bin/python2.7")).isKnown()).isFalse();
    assertThat(discover(Path.of("python9")).problem())
        .isEqualTo("python9 is neither a file nor a Python 3 on PATH");
  }

  @Test
  void systemSitePackagesOnlyWhenAskedFor() {
    tree.virtualEnvironment("env", "usr", "3.11")
        .link("env/lib64", "env/lib")
        .touch("home/.local/lib/python3.11/site-packages/a.py");
    assertThat(sites("env")).containsExactly("env/lib/python3.11/site-packages");
    tree.write(
        "env/pyvenv.cfg",
        "home="
            + tree.path("usr/bin")
            + "\nversion_info = 3.11.2.final.0\ninclude-system-site-packages = True");
    assertThat(sites("env"))
        .containsExactly(
            "env/lib/python3.11/site-packages",
            "home/.local/lib/python3.11/site-packages",
            "usr/lib/python3.11/site-packages");
  }

  @Test
  void pythonPathComesFirst() {
    tree.touch("extra/a.py");
    set("PYTHONPATH", "extra");
    assertThat(sites("usr")).containsExactly("extra", "usr/lib/python3.11/site-packages");
  }

  @Test
  void debian() {
    tree.touch(
        "usr/lib/python3.12/os.py",
        "usr/lib/python3/dist-packages/a.py",
        "usr/local/lib/python3.11/dist-packages/b.py");
    assertThat(sites("usr/bin/python3"))
        .startsWith("usr/local/lib/python3.11/dist-packages", "usr/lib/python3/dist-packages");
  }

  @Test
  void windows() {
    tree.touch(
        "Py/python.exe",
        "Py/python3.dll",
        "Py/python313.dll",
        "Py/Lib/os.py",
        "Py/DLLs/_ssl.pyd",
        "Py/Lib/site-packages/a.py");
    tree.touch(
        "roaming/Python/Python313/site-packages/b.py",
        "env/Scripts/python.exe",
        "env/Lib/site-packages/c.py");
    tree.write("env/pyvenv.cfg", "home = " + tree.path("Py") + "\r\nversion = 3.13.1\r\n");
    set("APPDATA", "roaming");
    set("PATH", "Py");
    assertThat(discover(null).version()).isEqualTo(new PythonVersion(3, 13));
    assertThat(sites("Py"))
        .containsExactly("roaming/Python/Python313/site-packages", "Py/Lib/site-packages");
    assertThat(sites("env/Scripts/python.exe")).containsExactly("env/Lib/site-packages");
    assertThat(discover(tree.path("env")).library())
        .containsExactly(tree.path("Py/Lib"), tree.path("Py/DLLs"));
  }

  @Test
  void macOsFramework() {
    String prefix = "Python.framework/Versions/3.12";
    tree.installation(prefix, "3.12")
        .link("brew/bin/python3", prefix + "/bin/python3")
        .touch("home/Library/Python/3.12/lib/python/site-packages/a.py");
    assertThat(sites("brew/bin/python3"))
        .containsExactly(
            "home/Library/Python/3.12/lib/python/site-packages",
            prefix + "/lib/python3.12/site-packages");
  }

  @Test
  void pyenvShims() {
    tree.touch("pyenv/shims/python3")
        .installation("pyenv/versions/3.12.9", "3.12")
        .installation("pyenv/versions/3.12.10", "3.12")
        .installation("pyenv/versions/3.9.1", "3.9");
    variables.put("PATH", tree.path("pyenv/shims") + File.pathSeparator + tree.path("usr/bin"));
    assertThat(discover(null).prefix()).isEqualTo(tree.path("usr"));
    tree.write("pyenv/version", "3.9.1\n");
    assertThat(discover(null).describe())
        .endsWith("3.9.1 (Python 3.9), first on PATH, through pyenv");
    tree.write(".python-version", "3.12\n");
    assertThat(discover(null).prefix()).isEqualTo(tree.path("pyenv/versions/3.12.10"));
    variables.put("PYENV_VERSION", "3.12.9");
    assertThat(discover(null).prefix()).isEqualTo(tree.path("pyenv/versions/3.12.9"));
    variables.put("PYENV_VERSION", "../../usr");
    assertThat(discover(null).isKnown()).isFalse();
  }

  @Test
  void anotherManagersShimLeavesTheEnvironmentUnknown() {
    tree.touch("asdf/shims/python3");
    variables.put("PATH", tree.path("asdf/shims") + File.pathSeparator + tree.path("usr/bin"));
    assertThat(discover(null).describe())
        .startsWith("none: ")
        .endsWith("cannot be found without running it");
    assertThat(discover(null).problem()).isNull();
  }

  @Test
  void condasBaseComesAfterTheProjectsOwnButBeforePath() {
    set("PATH", "usr/bin");
    tree.installation("conda", "3.10");
    set("CONDA_PREFIX", "conda");
    variables.put("CONDA_DEFAULT_ENV", "base");
    assertThat(discover(null).prefix()).isEqualTo(tree.path("conda"));
    tree.virtualEnvironment("app/.venv", "usr", "3.11");
    assertThat(discover(null).prefix()).isEqualTo(tree.path("app/.venv"));
    variables.put("CONDA_DEFAULT_ENV", "science");
    assertThat(discover(null).prefix()).isEqualTo(tree.path("conda"));
    tree.touch("conda/condabin/conda");
    assertThat(discover(null).prefix()).isEqualTo(tree.path("app/.venv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"env", ".env", ".pixi/envs/default", ".pixi/envs/only"})
  void otherFoldersOfAProjectsEnvironment(String name) {
    set("PATH", "usr/bin");
    tree.installation("app/" + name, "3.12");
    assertThat(discover(null).prefix()).isEqualTo(tree.path("app/" + name));
  }

  @Test
  void aDotenvFileAndAPackageNamedEnvAreNoEnvironments() {
    set("PATH", "usr/bin");
    tree.touch("app/.env", "app/env/__init__.py");
    assertThat(discover(null).prefix()).isEqualTo(tree.path("usr"));
  }

  @Test
  void pyenvTakesAMajorVersionForItsNewestRelease() {
    tree.touch("pyenv/shims/python3");
    for (String release : List.of("3.9.18", "3.10.13", "3.13.0", "3.14.0rc1", "3.14.0t")) {
      tree.installation(
          "pyenv/versions/" + release, release.substring(0, release.lastIndexOf('.')));
    }
    set("PATH", "pyenv/shims");
    variables.put("PYENV_VERSION", "3");
    assertThat(discover(null).prefix()).isEqualTo(tree.path("pyenv/versions/3.13.0"));
  }

  @Test
  void aPythonOnPathThatTheProjectRulesOutIsPassedOver() {
    set("PATH", "usr/bin");
    tree.write("app/pyproject.toml", "[project]\nrequires-python = '>=3.13'\n");
    assertThat(discover(null).describe()).startsWith("none: requires-python rules out");
    assertThat(discover(null).version()).isEqualTo(new PythonVersion(3, 13));
    tree.touch("usr/bin/python3.13", "usr/lib/python3.13/os.py");
    assertThat(discover(null).describe()).endsWith("(Python 3.13), on PATH, for requires-python");
  }
}
