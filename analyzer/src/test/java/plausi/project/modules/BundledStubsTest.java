package plausi.project.modules;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import plausi.index.ParsedFile;
import plausi.syntax.Parser;

class BundledStubsTest {
  @Test
  void classBodiesThatAreParsedLateComeOutTheSame() {
    assertThat(compareAll(BundledStubs.ROOT)).isGreaterThan(500);
  }

  private static int compareAll(Path path) {
    if (!path.toString().endsWith(".pyi")) {
      return BundledStubs.names(path).stream()
          .mapToInt(name -> compareAll(path.resolve(name)))
          .sum();
    }
    ParsedFile stub = BundledStubs.parsed(path);
    assertThat(stub.tree().body().equals(Parser.parse(stub.text()).body())).as("%s", path).isTrue();
    return 1;
  }
}
