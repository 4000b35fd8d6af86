package plausi;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Each package may use only those before it. */
  private static final List<String> ORDER =
      List.of(
          "text",
          "config",
          "syntax",
          "docstring",
          "scope",
          "project",
          "infer",
          "rules",
          "ide",
          "stubs",
          "workspace",
          "lsp",
          "cli");

  private static final Pattern PRELINKER = Pattern.compile(".*/plausi/prelink/[^/]+");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          // A build tool, which is on the tests' class path but not in the jar.
          .withImportOption(location -> !location.matches(PRELINKER))
          .importPackages("plausi");

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "plausi." + name + "..").toArray(String[]::new);
  }

  @Test
  void everyPackageHasItsPlaceInTheOrder() {
    classes().should().resideInAnyPackage(packages(ORDER)).check(PRODUCT);
  }

  @Test
  void packagesUseOnlyEarlierOnes() {
    for (int split = 1; split < ORDER.size(); split++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(ORDER.subList(0, split)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(ORDER.subList(split, ORDER.size())))
          .check(PRODUCT);
    }
  }

  @Test
  void librariesStayBehindThePackagesThatWrapThem() {
    confine("org.antlr..", "plausi.syntax..");
    confine("org.eclipse.lsp4j..", "plausi.lsp..");
    confine("picocli..", "plausi.cli..");
  }

  private static void confine(String library, String owner) {
    noClasses()
        .that()
        .resideOutsideOfPackage(owner)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }
}
