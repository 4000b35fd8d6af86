package plausi.infer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.fixtures.TestProject;
import plausi.rules.Finding;

class HoldersTest {
  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(ints = {1, 100})
  void aClassIsNotConfusedWithOthersThatSetTheSameName(int others) throws IOException {
    String other =
        """
    class Other%d:
        def __init__(self):
            self.size = "large"
    """;
    StringBuilder source =
        new StringBuilder(
            """
    class Base:
        def show(self):
            return self.size.bit_length()

    class Child(Base):
        def __init__(self):
            self.size = 1

    print(Child().show(), Child().size.upper())
    """);
    for (int i = 0; i < others; i++) {
      source.append(other.replace("%d", String.valueOf(i)));
    }
    assertThat(
            TestProject.findings(
                    TestProject.open(
                        root.toRealPath(), Map.of("main.py", source.toString()), List.of()))
                .get("main.py"))
        .extracting(Finding::message)
        .containsExactly("'int' has no attribute 'upper'");
  }
}
