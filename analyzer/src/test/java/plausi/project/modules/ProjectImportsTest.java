package plausi.project.modules;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import plausi.project.Origin;
import plausi.project.Resolution;

class ProjectImportsTest extends FinderFixture {
  @Test
  void flatLayout() {
    tree.touch("app/main.py", "app/pkg/__init__.py", "app/pkg/shapes.py", "app/pkg.py");
    assertThat(resolve("app/main.py", "pkg")).isEqualTo("app/pkg/__init__.py");
    assertThat(resolve("app/main.py", "pkg.shapes")).isEqualTo("app/pkg/shapes.py");
    assertThat(resolve("app/main.py", "pkg.Shapes")).isEqualTo("missing");
    assertThat(resolve("app/main.py", "pkg.shapes.deeper")).isEqualTo("missing");
    assertThat(resolve("app/main.py", "nowhere")).isEqualTo("missing");
  }

  @Test
  void sourceLayoutIsSeenFromTests() {
    tree.touch("app/src/pkg/__init__.py", "app/src/acme/tool/__init__.py", "app/tests/test_it.py");
    assertThat(found("app/tests/test_it.py", "pkg").name()).isEqualTo("pkg");
    assertThat(found("app/tests/test_it.py", "acme.tool").name()).isEqualTo("acme.tool");
    assertThat(resolve("app/tests/test_it.py", "src.pkg")).isEqualTo("app/src/pkg/__init__.py");
  }

  @Test
  void aFileIsOneModuleHoweverItIsReached() {
    tree.touch("app/tools/a.py", "app/tools/b.py", "app/pkg/__init__.py", "app/pkg/m.py");
    assertThat(found("app/tools/a.py", "b"))
        .isEqualTo(found("app/tools/a.py", "tools.b"))
        .isEqualTo(finder().moduleOf(tree.path("app/tools/b.py")));
    assertThat(found("app/pkg/m.py", "."))
        .isEqualTo(found("app/tools/a.py", "pkg"))
        .isEqualTo(finder().moduleOf(tree.path("app/pkg/__init__.py")));
  }

  @Test
  void scriptsSeeTheirOwnNeighbours() {
    tree.touch("app/one/util.py", "app/two/util.py");
    assertThat(resolve("app/one/run.py", "util")).isEqualTo("app/one/util.py");
    assertThat(resolve("app/two/run.py", "util")).isEqualTo("app/two/util.py");
    assertThat(resolve("app/three/run.py", "util")).isEqualTo("opaque");
  }

  @Test
  void testsSeeHelpersInFoldersAbove() {
    tree.touch("app/tests/helpers.py", "app/tests/unit/test_it.py");
    assertThat(resolve("app/tests/unit/test_it.py", "helpers")).isEqualTo("app/tests/helpers.py");
  }

  @Test
  void aPackagesOwnModulesShadowNothing() {
    tree.touch(
        "app/pkg/__init__.py",
        "app/pkg/types.py",
        "app/pkg/yaml.py",
        "app/pkg/plugins/toml.py",
        "app/pkg/plugins/json.py");
    assertThat(resolve("app/pkg/user.py", "types")).isEqualTo("stdlib:types.pyi");
    assertThat(resolve("app/pkg/user.py", ".types")).isEqualTo("app/pkg/types.py");
    assertThat(resolve("app/pkg/user.py", "yaml")).isEqualTo("opaque");
    assertThat(resolve("app/pkg/plugins/base.py", "toml")).isEqualTo("opaque");
    assertThat(resolve("app/pkg/plugins/base.py", "json")).isEqualTo("stdlib:json/__init__.pyi");
  }

  @Test
  void theRootShadowsTheStandardLibraryAsInPython() {
    tree.touch("app/random.py", "app/sys.py", "app/json/data.txt");
    assertThat(resolve("app/main.py", "random")).isEqualTo("app/random.py");
    assertThat(resolve("app/main.py", "sys")).isEqualTo("stdlib:sys/__init__.pyi");
    assertThat(resolve("app/main.py", "json")).isEqualTo("stdlib:json/__init__.pyi");
  }

  @Test
  void aNameThatDependsOnHowTheProgramStartsIsOpaque() {
    tree.touch("app/utils/logging.py", "app/utils/config.py", "app/config.py");
    assertThat(resolve("app/utils/other.py", "logging")).isEqualTo("opaque");
    assertThat(resolve("app/utils/other.py", "config")).isEqualTo("opaque");
    assertThat(resolve("app/utils/logging.py", "logging")).isEqualTo("stdlib:logging/__init__.pyi");
  }

  @Test
  void relativeImports() {
    tree.touch(
        "app/pkg/__init__.py", "app/pkg/a.py", "app/pkg/sub/__init__.py", "app/pkg/sub/b.py");
    assertThat(resolve("app/pkg/sub/b.py", "..a")).isEqualTo("app/pkg/a.py");
    assertThat(resolve("app/pkg/sub/b.py", "..")).isEqualTo("app/pkg/__init__.py");
    assertThat(resolve("app/pkg/sub/__init__.py", ".b")).isEqualTo("app/pkg/sub/b.py");
    assertThat(resolve("app/pkg/a.py", ".sub.b")).isEqualTo("app/pkg/sub/b.py");
    assertThat(found("app/pkg/a.py", ".__init__")).isEqualTo(found("app/pkg/a.py", "."));
    assertThat(resolve("app/pkg/a.py", ".gone")).isEqualTo("missing");
    assertThat(resolve("app/pkg/a.py", ".".repeat(60) + "gone")).isIn("missing", "opaque");
  }

  @Test
  void theRootMayBeAPackageOrInsideOne() {
    tree.touch(
        "app/pkg/__init__.py",
        "app/pkg/types.py",
        "app/pkg/sub/__init__.py",
        "app/pkg/sub/b.py",
        SITE + "pkg/__init__.py");
    for (String folder : new String[] {"app/pkg", "app/pkg/sub"}) {
      root = folder;
      assertThat(resolve("app/pkg/sub/b.py", "pkg.types")).isEqualTo("app/pkg/types.py");
      assertThat(resolve("app/pkg/sub/b.py", "types")).isEqualTo("stdlib:types.pyi");
      assertThat(resolve("app/pkg/sub/scripts/run.py", "pkg.types")).isEqualTo("app/pkg/types.py");
      assertThat(finder().moduleOf(tree.path("app/pkg/sub/b.py")).name()).isEqualTo("pkg.sub.b");
    }
  }

  @Test
  void aStrayInitFileInARepositoryLeavesItARoot() {
    tree.touch(
        "app/__init__.py",
        "app/pyproject.toml",
        "app/pkg/__init__.py",
        "app/pkg/a.py",
        "app/types.py");
    assertThat(resolve("app/main.py", "pkg.a")).isEqualTo("app/pkg/a.py");
    assertThat(resolve("app/main.py", "app.pkg.a")).isEqualTo("app/pkg/a.py");
    assertThat(resolve("app/main.py", "types")).isEqualTo("stdlib:types.pyi");
  }

  @Test
  void monorepo() {
    tree.touch(
        "app/a/pyproject.toml",
        "app/a/src/alpha/__init__.py",
        "app/a/tests/__init__.py",
        "app/a/src/acme/x.py");
    tree.touch(
        "app/b/setup.py", "app/b/beta/__init__.py", "app/b/tests/__init__.py", "app/b/acme/y.py");
    assertThat(resolve("app/a/tests/test_a.py", "alpha")).isEqualTo("app/a/src/alpha/__init__.py");
    assertThat(resolve("app/a/tests/test_a.py", "beta")).isEqualTo("app/b/beta/__init__.py");
    assertThat(resolve("app/b/beta/m.py", "tests")).isEqualTo("app/b/tests/__init__.py");
    assertThat(resolve("app/main.py", "tests")).isEqualTo("opaque");
    assertThat(resolve("app/a/tests/test_a.py", "acme.y")).isEqualTo("app/b/acme/y.py");
  }

  @Test
  void configuredRootsPreferTheImportersOwn() {
    tree.touch("app/one/config.py", "app/two/config.py", "app/two/extra.py");
    sourceRoots.add(tree.path("app/one"));
    sourceRoots.add(tree.path("app/two"));
    assertThat(resolve("app/main.py", "config")).isEqualTo("app/one/config.py");
    assertThat(resolve("app/two/deep/m.py", "config")).isEqualTo("app/two/config.py");
    assertThat(found("app/one/m.py", "extra").name()).isEqualTo("extra");
  }

  @Test
  void namespacePackagesSpanProjectAndEnvironment() {
    tree.touch("app/acme/mine.py", SITE + "acme/theirs.py");
    assertThat(resolve("app/main.py", "acme")).isEqualTo("namespace");
    assertThat(found("app/main.py", "acme.mine").origin()).isEqualTo(Origin.PROJECT);
    assertThat(found("app/main.py", "acme.theirs").origin()).isEqualTo(Origin.INSTALLED);
    assertThat(resolve("app/acme/mine.py", ".theirs")).isEqualTo(SITE + "acme/theirs.py");
    assertThat(resolve("app/main.py", "acme.neither")).isEqualTo("missing");
  }

  @Test
  void aFolderOfDataIsNoLibrary() {
    tree.touch("app/redis/redis.conf", "app/docker/entry.py", SITE + "docker/__init__.py");
    assertThat(resolve("app/main.py", "redis")).isEqualTo("opaque");
    assertThat(resolve("app/main.py", "docker")).isEqualTo(SITE + "docker/__init__.py");
  }

  @Test
  void packagesThatExtendTheirPath() {
    tree.write(
            "app/acme/__init__.py",
            "__path__ = __import__('pkgutil').extend_path(__path__, __name__)")
        .touch(SITE + "acme/theirs.py");
    assertThat(resolve("app/main.py", "acme.theirs")).isEqualTo(SITE + "acme/theirs.py");
    assertThat(resolve("app/main.py", "acme.unseen")).isEqualTo("opaque");
  }

  @Test
  void aStubDescribesItsNeighbour() {
    tree.touch("app/m.py", "app/m.pyi", "app/fast.pyx");
    assertThat(resolve("app/main.py", "m")).isEqualTo("app/m.pyi");
    assertThat(found("app/main.py", "m").implementation()).isEqualTo(tree.path("app/m.py"));
    assertThat(finder().moduleOf(tree.path("app/m.py")).file()).isEqualTo(tree.path("app/m.py"));
    assertThat(resolve("app/main.py", "fast")).isEqualTo("opaque");
  }

  @Test
  void unsavedFilesExist() {
    unsaved.add(tree.path("app/fresh/__init__.py"));
    unsaved.add(tree.path("app/fresh/m.py"));
    assertThat(resolve("app/main.py", "fresh.m")).isEqualTo("app/fresh/m.py");
  }

  @Test
  void withoutAnEnvironmentOnlyTheProjectsOwnModulesAreMissing() {
    python = null;
    tree.touch("app/pkg/__init__.py", "app/acme/mine.py");
    assertThat(resolve("app/main.py", "requests")).isEqualTo("opaque");
    assertThat(resolve("app/main.py", "acme.theirs")).isEqualTo("opaque");
    assertThat(resolve("app/main.py", "json.unknown")).isEqualTo("opaque");
    assertThat(resolve("app/main.py", "pkg.gone")).isEqualTo("missing");
    assertThat(finder().submodule(found("app/main.py", "os"), "mkdirr"))
        .isInstanceOf(Resolution.Missing.class);
  }

  @Test
  void listsWhatCanBeImported() {
    tree.touch(
        "app/pkg/__init__.py",
        "app/pkg/a.py",
        "app/pkg/b.pyi",
        "app/pkg/c.abi3.so",
        "app/pkg/not-a-name.py",
        "app/assets/logo.png",
        SITE + "six.py");
    assertThat(finder().children(tree.path("app/main.py"), found("app/main.py", "pkg")))
        .containsExactly("a", "b", "c");
    assertThat(finder().children(tree.path("app/main.py"), null))
        .contains("pkg", "six", "tomllib")
        .doesNotContain("assets", "imp", "_typeshed");
  }

  @Test
  void aModuleNamedSetupDoesNotMakeItsPackageAProject() {
    tree.touch("app/jobs/__init__.py", "app/jobs/setup.py", "app/jobs/vendor.py");
    assertThat(resolve("app/jobs/refresh.py", "vendor")).isEqualTo("opaque");
  }

  @Test
  void aPackageInANamespaceDoesNotHideTheLibraryThatItIsNamedAfter() {
    String wrapper = "app/src/company/redis/__init__.py";
    tree.touch(wrapper);
    assertThat(resolve(wrapper, "redis")).isEqualTo("opaque");
    assertThat(resolve(wrapper, "company.redis")).isEqualTo(wrapper);
    tree.touch(SITE + "redis/__init__.py");
    assertThat(resolve(wrapper, "redis")).isEqualTo(SITE + "redis/__init__.py");
  }
}
