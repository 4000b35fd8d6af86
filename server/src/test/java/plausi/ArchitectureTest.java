package plausi;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import plausi.infer.Arguments;
import plausi.infer.Context;

class ArchitectureTest {
  /** Each package may use only those before it. */
  private static final List<String> ORDER =
      List.of(
          "text",
          "config",
          "syntax",
          "docstring",
          "flow",
          "query",
          "index",
          "project",
          "infer",
          "models",
          "paths",
          "evidence",
          "semantic",
          "rules",
          "checker",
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
  void subpackagesFormNoCycle() {
    slices().matching("plausi.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void onlyTheSemanticPackageReachesIntoInference() {
    List<String> later = ORDER.subList(ORDER.indexOf("semantic") + 1, ORDER.size());
    noClasses()
        .that()
        .resideInAnyPackage(packages(later))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "plausi.infer", "plausi.models..", "plausi.paths..", "plausi.evidence..")
                .and(not(belongToAnyOf(Context.class, Arguments.class))))
        .orShould()
        .callMethod(Context.class, "inference")
        .check(PRODUCT);
  }

  @Test
  void everyPackageHasAnOverview() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackageName).distinct())
        .allSatisfy(
            name ->
                assertThat(
                        Stream.of("../analyzer", ".")
                            .map(
                                module ->
                                    Path.of(
                                        module,
                                        "src/main/java",
                                        name.replace('.', '/'),
                                        "package-info.java")))
                    .as(name)
                    .anyMatch(Files::exists));
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info") && !name.contains("$")))
        .doesNotHaveDuplicates();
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
