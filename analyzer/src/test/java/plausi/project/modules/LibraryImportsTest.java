package plausi.project.modules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import plausi.config.AnalysisSettings.Imports;
import plausi.config.PythonVersion;
import plausi.project.ModuleFinder;
import plausi.project.Origin;
import plausi.project.Resolution;
import plausi.project.Resolution.Found;

class LibraryImportsTest extends FinderFixture {
  private static final String MAIN = "app/main.py";

  @Test
  void bundledStubsAreReadFromTheJar() {
    Found os = found(MAIN, "os");
    assertThat(finder().read(os.file()).text()).contains("def mkdir(");
    assertThat(os.implementation()).isEqualTo(tree.path("base/lib/python3.12/os.py"));
    assertThat(finder().moduleOf(os.file())).isEqualTo(os).isEqualTo(finder().standard("os"));
    assertThat(finder().resolve(os.file(), 1, "path")).isEqualTo(found(MAIN, "os.path"));
  }

  @Test
  void stubsNeverSeeTheProject() {
    tree.touch("app/typing.py");
    imports = Imports.PROJECT;
    Found os = (Found) finder().standard("os");
    assertThat(((Found) finder().resolve(os.file(), 0, "typing")).origin())
        .isEqualTo(Origin.STANDARD_LIBRARY);
  }

  @Test
  void modulesComeAndGoWithVersions() {
    assertThat(finder().pythonVersion()).isEqualTo(new PythonVersion(3, 12));
    assertThat(resolve(MAIN, "imp")).isEqualTo("missing");
    assertThat(resolve(MAIN, "distutils.core")).isEqualTo("missing");
    assertThat(resolve(MAIN, "string.templatelib")).isEqualTo("missing");
    assertThat(resolve(MAIN, "tomllib")).isEqualTo("stdlib:tomllib.pyi");
    version = new PythonVersion(3, 10);
    tree.touch("base/lib/python3.12/tomllib/__init__.py");
    assertThat(resolve(MAIN, "imp")).isEqualTo("stdlib:imp.pyi");
    assertThat(resolve(MAIN, "tomllib")).isEqualTo("missing");
  }

  @Test
  void installedPackagesBringBackRemovedModules() {
    tree.touch(SITE + "imp.py")
        .write(
            SITE + "distutils-precedence.pth",
            "import os; __import__('_distutils_hack').add_shim()");
    assertThat(resolve(MAIN, "imp")).isEqualTo(SITE + "imp.py");
    assertThat(resolve(MAIN, "distutils.core")).isEqualTo("opaque");
    version = new PythonVersion(3, 11);
    assertThat(resolve(MAIN, "distutils._log")).isEqualTo("opaque");
  }

  @Test
  void whatTypeshedLacksIsNotMissing() {
    tree.touch(
        "base/lib/python3.12/idlelib/__init__.py",
        "base/lib/python3.12/json/__init__.py",
        "base/lib/python3.12/json/private.py");
    assertThat(resolve(MAIN, "idlelib.editor")).isEqualTo("opaque");
    assertThat(resolve(MAIN, "json.private")).isEqualTo("opaque");
    assertThat(resolve(MAIN, "_functools")).isEqualTo("opaque");
    assertThat(resolve(MAIN, "json.absent")).isEqualTo("missing");
  }

  @Test
  void customTypeshed() {
    tree.write("shed/stdlib/builtins.pyi", "def blink(): ...")
        .touch("shed/stdlib/machine.pyi", "shed/stdlib/later.pyi");
    tree.write("shed/stdlib/VERSIONS", "# comment: 3.99-\nmachine: 3.4-  # yes\nlater: 3.20-\n");
    typeshed = tree.path("shed");
    assertThat(resolve(MAIN, "machine")).isEqualTo("shed/stdlib/machine.pyi");
    assertThat(resolve(MAIN, "later")).isEqualTo("missing");
    assertThat(finder().standardLibraryMentions("blink")).isTrue();
    assertThat(finder().standardLibraryMentions("mkdir")).isFalse();
  }

  @Test
  void sourceStubsAndCompiledModules() {
    tree.touch(
        SITE + "lib/__init__.py",
        SITE + "lib/fast.cpython-312-x86_64-linux-gnu.so",
        SITE + "lib/typed.pyi",
        SITE + "lib/typed.pyd",
        SITE + "native.abi3.so");
    assertThat(resolve(MAIN, "lib.fast")).isEqualTo("opaque");
    assertThat(resolve(MAIN, "native.inner")).isEqualTo("opaque");
    assertThat(resolve(MAIN, "lib.typed")).isEqualTo(SITE + "lib/typed.pyi");
    assertThat(resolve(MAIN, "lib.typed.inner")).isEqualTo("opaque");
    assertThat(finder().moduleOf(tree.path(SITE + "lib/typed.pyi")))
        .isEqualTo(found(MAIN, "lib.typed"));
  }

  @Test
  void librariesDoNotSeeTheProject() {
    tree.touch(
        "app/helper.py",
        "app/.venv/lib/python3.12/site-packages/lib.py",
        "app/.venv/lib/python3.12/site-packages/helper.py");
    tree.virtualEnvironment("app/.venv", "base", "3.12");
    python = null;
    Found helper = found("app/.venv/lib/python3.12/site-packages/lib.py", "helper");
    assertThat(helper.origin()).isEqualTo(Origin.INSTALLED);
    assertThat(resolve(MAIN, "helper")).isEqualTo("app/helper.py");
  }

  @Test
  void stubPackagesDescribeWhatTheyCover() {
    tree.touch(
        SITE + "lib/__init__.py",
        SITE + "lib/a.py",
        SITE + "lib/b.py",
        SITE + "lib-stubs/__init__.pyi",
        SITE + "lib-stubs/a.pyi");
    tree.write(SITE + "lib-stubs/py.typed", "partial\n");
    Found a = found(MAIN, "lib.a");
    assertThat(a.file()).isEqualTo(tree.path(SITE + "lib-stubs/a.pyi"));
    assertThat(a.implementation()).isEqualTo(tree.path(SITE + "lib/a.py"));
    assertThat(finder().moduleOf(a.file())).isEqualTo(a);
    assertThat(resolve(MAIN, "lib.b")).isEqualTo(SITE + "lib/b.py");
    assertThat(resolve(SITE + "lib-stubs/a.pyi", ".b")).isEqualTo(SITE + "lib/b.py");
    assertThat(resolve(SITE + "lib/b.py", ".a")).isEqualTo(SITE + "lib-stubs/a.pyi");
  }

  @Test
  void stubPathsComeFirst() {
    tree.touch(
        SITE + "native.so",
        SITE + "lib/__init__.py",
        SITE + "lib/a.py",
        SITE + "lib/sub/__init__.py",
        SITE + "lib/sub/b.py");
    tree.touch("app/stubs/native.pyi", "app/stubs/lib/a.pyi", "app/stubs/lib/sub/b.pyi");
    stubPaths.add(tree.path("app/stubs"));
    assertThat(resolve(MAIN, "native")).isEqualTo("app/stubs/native.pyi");
    assertThat(resolve(MAIN, "lib")).isEqualTo(SITE + "lib/__init__.py");
    assertThat(resolve(MAIN, "lib.a")).isEqualTo("app/stubs/lib/a.pyi");
    assertThat(resolve(MAIN, "lib.sub.b")).isEqualTo("app/stubs/lib/sub/b.pyi");
  }

  @Test
  void modulesThatConjureSubmodules() {
    tree.write(SITE + "six.py", "import sys\nsys.meta_path.append(importer)");
    assertThat(resolve(MAIN, "six.moves.urllib")).isEqualTo("opaque");
    tree.write("base/lib/python3.12/typing.py", "sys.modules[io.__name__] = io");
    assertThat(resolve(MAIN, "typing.io")).isEqualTo("opaque");
    assertThat(resolve(MAIN, "math.sqrt")).isEqualTo("missing");
  }

  @Test
  void pathFiles() throws IOException {
    tree.touch("other/tool/__init__.py", SITE + "near/small.py");
    tree.write(
        SITE + "a.pth",
        "# comment\n\n" + tree.path("other") + "  \r\nnear\n/no/such/folder\nold.egg\nbad\0name\n");
    try (ZipOutputStream egg =
        new ZipOutputStream(Files.newOutputStream(tree.path(SITE + "old.egg")))) {
      egg.putNextEntry(new ZipEntry("zipped/__init__.py"));
    }
    assertThat(found(MAIN, "tool").origin()).isEqualTo(Origin.INSTALLED);
    assertThat(resolve(MAIN, "small")).isEqualTo(SITE + "near/small.py");
    assertThat(resolve(MAIN, "zipped")).isEqualTo("opaque");
  }

  @Test
  void theProjectInstalledAsEditableStaysTheProject() {
    tree.touch("app/python/pkg/__init__.py")
        .write(SITE + "pkg.pth", tree.path("app/python").toString())
        .link("alias", "app");
    root = "alias";
    Found found = found("alias/tests/test_it.py", "pkg");
    assertThat(found.origin()).isEqualTo(Origin.PROJECT);
    assertThat(found.file()).isEqualTo(tree.path("alias/python/pkg/__init__.py"));
  }

  @Test
  void editableInstallsWithAFinder() {
    tree.touch(
        "other/code/__init__.py",
        "other/code/m.py",
        "other/single.py",
        "other/acme/tool/__init__.py",
        "other/setup.py");
    tree.write(
        SITE + "__editable__.it-1.pth",
        "import __editable___it_1_finder; __editable___it_1_finder.install()");
    tree.write(
        SITE + "__editable___it_1_finder.py",
        "MAPPING: dict[str, str] = {'renamed': '%1$s/code', 'single': '%1$s/single', 'acme.tool': '%1$s/acme/tool'}\n"
            .formatted(tree.path("other")));
    assertThat(resolve(MAIN, "renamed.m")).isEqualTo("other/code/m.py");
    assertThat(finder().moduleOf(tree.path("other/code/m.py"))).isEqualTo(found(MAIN, "renamed.m"));
    assertThat(resolve(MAIN, "single")).isEqualTo("other/single.py");
    assertThat(resolve(MAIN, "acme.tool")).isEqualTo("other/acme/tool/__init__.py");
    assertThat(resolve(MAIN, "setup")).isEqualTo("missing");
  }

  @Test
  void otherEditableHooks() {
    tree.touch("other/flat/__init__.py");
    tree.write(SITE + "a.pth", "import _impl\nimport _built_editable_loader");
    tree.write(
        SITE + "_impl.py",
        "from editables.redirector import RedirectingFinder as F\nF.map_module('flat', '"
            + tree.path("other/flat/__init__.py")
            + "')");
    tree.write(SITE + "_built_editable_loader.py", "install({'built'}, build_path)");
    assertThat(resolve(MAIN, "flat")).isEqualTo("other/flat/__init__.py");
    assertThat(resolve(MAIN, "built.core")).isEqualTo("opaque");
  }

  @Test
  void importsStopAtTheChosenLevel() {
    tree.touch("app/mine.py", SITE + "lib.py");
    imports = Imports.STANDARD_LIBRARY;
    assertThat(resolve(MAIN, "os")).isEqualTo("stdlib:os/__init__.pyi");
    assertThat(resolve(MAIN, "lib")).isEqualTo("opaque");
    assertThat(resolve(MAIN, "nowhere")).isEqualTo("opaque");
    imports = Imports.PROJECT;
    assertThat(resolve(MAIN, "os")).isEqualTo("opaque");
    assertThat(resolve(MAIN, "mine")).isEqualTo("app/mine.py");
    assertThat(finder().standard("os")).isInstanceOf(Resolution.Found.class);
  }

  @Test
  void mentions() {
    tree.write(SITE + "lib/__init__.py", " ".repeat((1 << 16) - 4) + "across_buffers = größe")
        .write(SITE + "lib/sub/fast.so", "\0\1native_name\0");
    tree.write(SITE + "lib/notes.txt", "in_prose").write(SITE + "single.py", "alone");
    ModuleFinder finder = finder();
    Found lib = found(MAIN, "lib");
    for (String word : new String[] {"across_buffers", "größe", "native_name"}) {
      assertThat(finder.packageMentions(lib, word)).as(word).isTrue();
    }
    for (String word : new String[] {"across", "in_prose", "alone"}) {
      assertThat(finder.packageMentions(lib, word)).as(word).isFalse();
    }
    assertThat(finder.packageMentions(found(MAIN, "single"), "alone")).isTrue();
    assertThat(finder.standardLibraryMentions("makedirs")).isTrue();
    assertThat(finder.standardLibraryMentions("makedirz")).isFalse();
  }

  @Test
  void anOverlayAddsTheSitesThatItsPathFileNames() {
    tree.touch("with/a.py", "source/b.py")
        .write("other/editable.pth", tree.path("source") + "\n")
        .write(
            SITE + "_uv_ephemeral_overlay.pth",
            ("import site; site.addsitedir(__import__(\"os\").fsdecode(b\"%s/\\x77ith\"));"
                    + " site.addsitedir('%s')")
                .formatted(tree.top(), tree.path("other")));
    assertThat(resolve("app/main.py", "a")).isEqualTo("with/a.py");
    assertThat(resolve("app/main.py", "b")).isEqualTo("source/b.py");
    assertThat(resolve("app/main.py", "c")).isEqualTo("missing");
  }

  @Test
  void requiresPythonMovesTheVersionUnlessOneIsSet() {
    tree.write("app/pyproject.toml", "[project]\nrequires-python = '>=3.9'\n");
    assertThat(finder().pythonVersion()).hasToString("3.12");
    tree.write("app/pyproject.toml", "[project]\nrequires-python = '>=3.14'\n");
    assertThat(finder().pythonVersion()).hasToString("3.14");
    assertThat(finder().hasOlderLibrary()).isTrue();
    version = new PythonVersion(3, 10);
    assertThat(finder().pythonVersion()).hasToString("3.10");
    assertThat(finder().hasOlderLibrary()).isFalse();
  }
}
