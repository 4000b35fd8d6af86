package plausi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** A jar that missed the prelinker works all the same, only slower, so no other test would tell. */
class PrelinkedJarIT {
  private static final String JAR = System.getProperty("plausi.jar");
  private static final Pattern LINKED_AT_FIRST_USE =
      Pattern.compile("// InvokeDynamic #\\d+:(\\w+)");

  @Test
  void noLambdaOrRecordComparisonIsLeftForTheJvmToLink() throws IOException {
    assertThat(
            LINKED_AT_FIRST_USE
                .matcher(ownBytecode())
                .results()
                .map(site -> site.group(1))
                .distinct())
        .contains("toString")
        .isSubsetOf("toString", "makeConcatWithConstants");
  }

  private static String ownBytecode() throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-c", "-p", "-cp", JAR));
    try (ZipFile jar = new ZipFile(JAR)) {
      jar.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.startsWith("plausi/") && name.endsWith(".class"))
          .forEach(name -> arguments.add(name.replaceFirst("\\.class$", "")));
    }
    StringWriter listing = new StringWriter();
    PrintWriter output = new PrintWriter(listing);
    ToolProvider javap = ToolProvider.findFirst("javap").orElseThrow();
    assertThat(javap.run(output, output, arguments.toArray(String[]::new))).isZero();
    return listing.toString();
  }
}
