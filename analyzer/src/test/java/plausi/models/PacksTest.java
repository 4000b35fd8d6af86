package plausi.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import plausi.infer.Trait;

class PacksTest {
  @Test
  void everyPackInTheFolderIsRead() throws IOException {
    try (Stream<Path> packs = Files.list(Path.of("src/main/resources/plausi/models"))) {
      assertThat(packs.map(path -> path.getFileName().toString().replace(".toml", "")))
          .containsExactlyInAnyOrderElementsOf(Packs.NAMES);
    }
  }

  @Test
  void everyTraitIsGivenToSomething() {
    assertThat(Trait.values())
        .allSatisfy(trait -> assertThat(Packs.BUNDLED.namesWith(trait)).isNotEmpty());
  }

  @Test
  void aWildcardCoversOneLevel() {
    assertThat(Packs.BUNDLED.has(Trait.KEEPS_CLASS, "pytest.mark.slow")).isTrue();
    assertThat(Packs.BUNDLED.has(Trait.KEEPS_CLASS, "pytest.mark.slow.args")).isFalse();
    assertThat(Packs.BUNDLED.has(Trait.KEEPS_CLASS, "mark.slow")).isFalse();
  }
}
