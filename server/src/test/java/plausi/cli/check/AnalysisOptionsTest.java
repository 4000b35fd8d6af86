package plausi.cli.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plausi.cli.Shell;

/**
 * Each setting and option that changes what a program means, from the command line to a finding.
 */
final class AnalysisOptionsTest {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void open() throws IOException {
    shell =
        new Shell(folder)
            .write("env/pyvenv.cfg", "version = 3.13.0\n")
            .write("env/lib/python3.13/site-packages/installed.py", "def run(job): ...\n");
    configure("");
  }

  private Shell configure(String settings) throws IOException {
    return shell.write("pyproject.toml", "[tool.plausi]\npython = 'env'\n" + settings);
  }

  @Test
  void theEnvironmentDecidesWhatIsInstalled() throws IOException {
    shell.write("a.py", "import installed\nimport absent\ninstalled.run()\nabsent.run()\n");
    assertThat(shell.findings("")).containsExactly("a.py:2 import-not-found", "a.py:3 call-arg");
  }

  @Test
  void sourceRootsAreSearched() throws IOException {
    shell
        .write("code/tools.py", "def run(job): ...\n")
        .write("a.py", "import tools\ntools.run()\n");
    assertThat(shell.findings("")).isEmpty();
    assertThat(configure("source-roots = ['code']").findings(""))
        .containsExactly("a.py:2 call-arg");
  }

  @Test
  void stubPathsComeBeforeInstalledPackages() throws IOException {
    shell
        .write("stubs/installed.pyi", "def run() -> None: ...\n")
        .write("a.py", "import installed\ninstalled.run()\ninstalled.run(1, 2)\n");
    assertThat(shell.findings("")).containsExactly("a.py:2 call-arg", "a.py:3 call-arg");
    assertThat(configure("stub-paths = ['stubs']").findings("")).containsExactly("a.py:3 call-arg");
  }

  @Test
  void aCustomTypeshedReplacesTheBundledOne() throws IOException {
    shell
        .write(".typeshed/stdlib/builtins.pyi", "class object: ...\n")
        .write(".typeshed/stdlib/VERSIONS", "builtins: 3.0-\nos: 3.0-\n")
        .write(".typeshed/stdlib/os.pyi", "def mkdir() -> None: ...\n")
        .write("a.py", "import os\nos.mkdir()\nos.mkdir('x')\n");
    assertThat(shell.findings("")).containsExactly("a.py:2 call-arg");
    assertThat(configure("typeshed = '.typeshed'").findings("")).containsExactly("a.py:3 call-arg");
  }

  @Test
  void theVersionChoosesAmongTheStandardLibrarysBranches() throws IOException {
    shell.write("a.py", "import itertools\nitertools.batched([], 2)\n");
    assertThat(shell.findings("")).isEmpty();
    assertThat(shell.findings("--python-version 3.11")).containsExactly("a.py:2 attr-defined");
  }

  @Test
  void thePlatformChoosesAmongTheStandardLibrarysBranches() throws IOException {
    shell.write("a.py", "import os\nos.fork()\nos.startfile('x')\n");
    assertThat(shell.findings("")).isEmpty();
    assertThat(shell.findings("--python-platform win32")).containsExactly("a.py:2 attr-defined");
    assertThat(shell.findings("--python-platform linux")).containsExactly("a.py:3 attr-defined");
  }

  @Test
  void extraBuiltinsAreDefinedEverywhere() throws IOException {
    shell.write("a.py", "print(spark)\nprint(sparks)\n");
    assertThat(configure("extra-builtins = ['spark']").findings(""))
        .containsExactly("a.py:2 name-defined");
  }

  @Test
  void dynamicClassesAndModulesMayHaveAnyAttribute() throws IOException {
    shell
        .write("shapes.py", "class Bag: ...\nclass Box: ...\n")
        .write(
            "a.py",
            """
            import installed, shapes
            print(installed.colour)
            print(shapes.Bag().weight)
            print(shapes.Box().weight)
            """);
    assertThat(shell.findings("")).hasSize(3);
    assertThat(configure("dynamic = ['installed', 'shapes.Bag']").findings(""))
        .containsExactly("a.py:4 attr-defined");
  }

  @Test
  void verboseCountsWhatWasVerifiedAndWhatWasUnknown() throws IOException {
    shell.write(
        "a.py",
        """
        import installed

        def each(callback):
            installed.run(installed.run(callback.name))
            callback()
        """);
    assertThat(shell.run("check --verbose").err())
        .contains(
            "Calls: 2 verified, 1 skipped as unknown",
            "Attributes: 2 verified, 1 skipped as unknown");
  }

  @Test
  void importAnyChecksAModuleThatCannotBeRead() throws Exception {
    // Bytecode, like a C extension, can be imported but not read.
    String compile =
        "import py_compile, sys; py_compile.compile('fast.txt', 'fast.pyc'); print(sys.executable)";
    shell
        .write("fast.txt", "print('loading')\npi = 3.14\ndef exp(x): ...\n")
        .write("a.py", "import fast\nfast.exp()\nfast.pi('x')\nfast.exp(fast.pi)\n");
    Process python =
        new ProcessBuilder("python3", "-c", compile).directory(folder.toFile()).start();
    String interpreter = new String(python.getInputStream().readAllBytes(), UTF_8).strip();
    assertThat(python.waitFor()).isZero();
    shell.write("pyproject.toml", "[tool.plausi]\npython = '" + interpreter + "'\n");
    assertThat(shell.findings("")).isEmpty();
    assertThat(shell.findings("--import-any"))
        .containsExactly("a.py:2 call-arg", "a.py:3 not-callable");
  }

  @Test
  void standardInputIsCheckedAgainstTheProject() throws IOException {
    shell.write("pkg/__init__.py", "").write("pkg/tools.py", "def run(job): ...\n");
    assertThat(
            shell
                .typing("from . import tools\ntools.run()\n")
                .findings("--stdin-filename pkg/new.py"))
        .containsExactly("pkg/new.py:2 call-arg");
  }

  @Test
  void aNotebookKnowsIPythonsNamesAndItsEarlierCells() throws IOException {
    shell.write(
        "plot.ipynb",
        """
        {"nbformat": 4, "cells": [
          {"cell_type": "code", "source": ["files = !ls\\n", "def show(x): display(x, get_ipython())"]},
          {"cell_type": "code", "source": ["show(files)\\n", "show()\\n", "print(fiels)"]}]}
        """);
    assertThat(shell.findings(""))
        .containsExactly("plot.ipynb:2 call-arg", "plot.ipynb:3 name-defined");
  }
}
