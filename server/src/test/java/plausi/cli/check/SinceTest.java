package plausi.cli.check;

import static org.assertj.core.api.Assertions.assertThat;
import static plausi.cli.check.GitFixture.APP;
import static plausi.cli.check.GitFixture.GEO;
import static plausi.cli.check.GitFixture.GEO_WITH_UNIT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.cli.Shell;

/** Which findings count as new, and which edit each is laid to. */
final class SinceTest {
  private static final String SINCE = "--since HEAD";
  private static final String CART =
      """
      class Cart:
          def __init__(self):
              self.goods = []

          def grand_total(self):
              return sum(self.goods)
      """;
  private static final String BILL = "def bill(thing):\n    return thing.grand_total()\n";
  private static final String FAULTY =
      "import os\n\n\ndef home():\n    base = os.getcwd()\n    return os.pth.join(base)\n";

  private GitFixture repository;

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    repository = GitFixture.create(folder.resolve("shop"));
  }

  private void assertOnly(String start, String end) {
    assertThat(repository.check(SINCE)).singleElement().asString().startsWith(start).contains(end);
  }

  @Test
  void reportsAnUntouchedCallerWithItsCauseAndCountsWhatWasFixed() throws IOException {
    repository.write("geo.py", GEO).write("app.py", APP).write("old.py", FAULTY);
    repository.write("typo.py", "print(totl)\n").commit();
    repository.write("geo.py", GEO_WITH_UNIT).write("typo.py", "print(1)\n");
    assertOnly("app.py:3:", "; area() gained the parameter 'unit' (geo.py:1) [call-arg]");
    assertThat(repository.shell().run("check " + SINCE).err()).endsWith("): 1 new, 1 fixed.\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "def f(a): pass | f(1, b=2) | f() lost the parameter 'b'",
        "def f(a, c=1): pass | f(1, b=2) | f() had its parameter 'b' renamed to 'c'",
        "def f(a, b): pass | f(1) | f() lost the default of 'b'",
        "def f(a, *, b=1): pass | f(1, 2) | f() made 'b' keyword-only",
        "def g(a, b=1): pass | f(1) | f() was renamed to 'g'",
        "x = 1 | f(1) | f() was removed"
      })
  void namesTheEdit(String definition, String call, String cause) throws IOException {
    repository.write("lib.py", "def f(a, b=1): pass\n");
    repository.write("use.py", "import lib\nlib." + call + "\n").commit();
    repository.write("lib.py", definition + "\n");
    assertOnly("use.py:2:", cause + " (lib.py:1)");
  }

  @Test
  void namesAMovedModuleAndAMovedFunction() throws IOException {
    repository.write("pkg/__init__.py", "").write("pkg/geo.py", GEO);
    repository.write("pkg/app.py", "from .geo import area\n").commit();
    repository.git("mv", "pkg/geo.py", "pkg/shapes.py");
    assertOnly("pkg/app.py:1:", "'pkg.geo' was renamed to 'pkg.shapes' (pkg/shapes.py)");
    repository.write("pkg/geo.py", "PI = 3\n");
    assertOnly("pkg/app.py:1:", "area() was moved to pkg/shapes.py (pkg/geo.py:1)");
  }

  @Test
  void namesAChangedConstructorFieldAndResult() throws IOException {
    String point = "import dataclasses\n@dataclasses.dataclass\nclass Point:\n    x: int\n";
    repository.write("lib.py", point + "def label():\n    return 'a'\n").write("cart.py", CART);
    repository
        .write("use.py", "import cart, lib\ncart.Cart()\nlib.Point(1)\nlib.label().upper()\n")
        .commit();
    repository.write("lib.py", point + "    y: int\ndef label():\n    return 1\n");
    repository.write("cart.py", CART.replace("__init__(self)", "__init__(self, owner)"));
    assertThat(repository.check(SINCE))
        .satisfiesExactly(
            line -> assertThat(line).contains("Cart.__init__() gained the parameter 'owner'"),
            line -> assertThat(line).contains("'Point' gained the field 'y' (lib.py:5)"),
            line -> assertThat(line).contains("label() was changed (lib.py:6)"));
  }

  @Test
  void anEditToANamesakeIsNoCause() throws IOException {
    repository.write("geo.py", GEO).write("land.py", GEO).write("cart.py", CART).commit();
    repository.write("land.py", GEO_WITH_UNIT).write("cart.py", "class Cart: pass\n");
    repository.write("app.py", "from geo import area\narea()\nprint(goods)\n");
    assertThat(repository.check(SINCE)).hasSize(2).noneMatch(line -> line.contains(".py:1)"));
  }

  @Test
  void anOldFindingSurvivesMovesRenamesAndReformatting() throws IOException {
    repository.write("a.py", FAULTY).write("b.py", "import os\n").commit();
    repository.write(
        "a.py", "# Paths.\n\n" + FAULTY.replace("home", "house").replace("\n", "\r\n"));
    assertThat(repository.check(SINCE)).isEmpty();
    repository.write("a.py", FAULTY.replace("join(base)", "join(\n        base, 'x'\n    )"));
    assertThat(repository.check(SINCE)).isEmpty();
    repository.write("a.py", "").write("b.py", FAULTY);
    assertThat(repository.check(SINCE)).isEmpty();
    repository.write("b.py", "import os\n").write("deep/c.py", FAULTY.replace("(base)", "('x')"));
    Files.delete(repository.folder().resolve("a.py"));
    assertThat(repository.shell().run("check " + SINCE).err()).endsWith("0 new, 0 fixed.\n");
    assertThat(repository.check(".")).hasSize(1);
  }

  @Test
  void aWrongCallStaysOldWhenItsCalleeIsRenamed() throws IOException {
    repository.write("geo.py", GEO_WITH_UNIT).write("app.py", APP).commit();
    repository.write("geo.py", GEO_WITH_UNIT.replace("area", "surface"));
    repository.write("app.py", APP.replace("area", "surface"));
    assertThat(repository.check(SINCE)).isEmpty();
  }

  @Test
  void aCopyOfAnOldFaultIsNew() throws IOException {
    repository.write("a.py", "def f():\n    print(totl)\n").commit();
    repository.write("a.py", "def e():\n    return totl\ndef f():\n    print(totl)\n");
    assertOnly("a.py:2:", "totl");
  }

  @Test
  void aGuessThatAnUnrelatedEditTipsStaysSilent() throws IOException {
    repository.write("cart.py", CART).write("bill.py", BILL.replace("grand_total", "grand_totla"));
    repository.write("words.py", "print('grand_totla')\n").commit();
    assertThat(repository.check(".")).isEmpty();
    repository.write("words.py", "print('hello')\n");
    assertThat(repository.check(".")).hasSize(1);
    assertThat(repository.check(SINCE)).isEmpty();
  }

  @Test
  void newSettingsSurfaceNothingOld() throws IOException {
    repository.write("a.py", FAULTY).write("plausi.toml", "exclude = ['a.py']\n").commit();
    repository.write("plausi.toml", "profile = 'all'\n");
    assertThat(repository.check(".")).isNotEmpty();
    assertThat(repository.check(SINCE)).isEmpty();
  }

  @Test
  void aRemovedNameIsReportedOnUnknownReceivers() throws IOException {
    repository.write("cart.py", CART).write("bill.py", BILL).commit();
    repository.write("cart.py", CART.replace("grand_total", "price"));
    assertThat(repository.check(".")).isEmpty();
    assertOnly("bill.py:2:18: warning", "Cart.grand_total() was renamed to 'price' (cart.py:5)");
    assertThat(repository.check(SINCE + " --ignore attr-never-set")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        BILL + "class Order:\n    def grand_total(self): pass\n",
        BILL + "import types\nFAKE = types.SimpleNamespace(grand_total=int)\n",
        BILL + "import collections\nRow = collections.namedtuple('Row', 'id grand_total')\n",
        "def bill(thing):\n    return thing.grand_total()  # plausi: ignore\n",
        "def bill(x):\n    try:\n        x.grand_total()\n    except AttributeError:\n        pass\n"
      })
  void aRemovedNameIsLeftAloneIfDefinedElsewhereOrExpected(String user) throws IOException {
    repository.write("cart.py", CART).write("bill.py", user).commit();
    repository.write("cart.py", CART.replace("grand_total", "price"));
    assertThat(repository.check(SINCE)).isEmpty();
  }

  @Test
  void theBaselineStillAccepts() throws IOException {
    repository.write("geo.py", GEO).write("app.py", APP).commit().write("geo.py", GEO_WITH_UNIT);
    repository.shell().run("check --write-baseline");
    repository.git("add", "-A");
    assertThat(repository.check(SINCE)).isEmpty();
    assertThat(repository.check("--staged")).isEmpty();
    assertThat(repository.check("--staged --no-baseline")).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"full", "concise", "json", "github", "gitlab", "sarif", "junit"})
  void everyFormatCarriesTheCauseAndIsTheSameWhenStaged(String format) throws IOException {
    repository.write("lib/geo.py", GEO).write("lib/app.py", APP).write("lib/old.py", FAULTY);
    repository.commit().write("lib/geo.py", GEO_WITH_UNIT).git("add", "-A");
    Shell shell = repository.shell().in("lib");
    Shell.Result since = shell.run("check --since HEAD --output-format " + format);
    boolean fromTop = List.of("github", "gitlab", "sarif").contains(format);
    assertThat(since.exitCode()).isEqualTo(1);
    assertThat(since.out())
        .contains("area() gained the parameter", fromTop ? "(lib/geo.py:1)" : "(geo.py:1)")
        .doesNotContain("pth");
    assertThat(shell.run("check --staged --output-format " + format)).isEqualTo(since);
  }
}
