package plausi.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.index.ParsedFile;
import plausi.project.Program;
import plausi.rules.Finding;

/** Plays the indexer's part, so that the order of events is certain. */
class LiveProjectTest {
  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aModuleThatAppearsBetweenTheFirstCheckAndTheFirstScanIsFound(boolean rehearsed)
      throws IOException {
    LiveProject live =
        new LiveProject(
            new WorkspaceLayout.Place(ProjectRoot.ofFolder(root), null),
            () -> ProjectSettings.load(root, Map.of()),
            () -> {},
            new Gate(cancelled -> {}),
            new Recorder());
    Path main = Files.writeString(root.resolve("main.py"), "import shapes\nshapes.area(1)\n");
    live.show(main, Files.readString(main));
    assertThat(live.project().findings(main)).extracting(Finding::code).doesNotContain("call-arg");

    Path shapes = Files.writeString(root.resolve("shapes.py"), "def area(): pass\n");
    List<ParsedFile> scan =
        List.of(
            Program.prepare(main, Project.read(main)),
            Program.prepare(shapes, Project.read(shapes)));
    if (rehearsed) {
      live.rehearse(scan).run();
    } else {
      live.update(scan, List.of(), false);
    }

    assertThat(live.project().findings(main)).extracting(Finding::code).containsExactly("call-arg");
  }
}
