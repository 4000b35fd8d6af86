package plausi.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plausi.config.Severity;
import plausi.project.Program;
import plausi.rules.Finding;
import plausi.text.DecodedSource;

/** Whatever has happened to a workspace, it ends up showing what a fresh run finds. */
@Timeout(120)
class HistoryTest {
  private static final List<String> MODULES =
      List.of("m0", "m1", "m2", "m3", "pkg", "pkg.m4", "pkg.m5");
  private static final int ROUNDS = 12;

  @TempDir Path root;
  private final Recorder recorder = new Recorder();
  private final Workspace workspace = new Workspace(recorder);
  private final Map<Path, String> open = new HashMap<>();
  private Random random;
  private int version;

  @AfterEach
  void stop() {
    workspace.stop();
    assertThat(recorder.failures).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void whatIsShownEqualsAFreshRun(long seed) throws Exception {
    random = new Random(seed);
    Files.createDirectory(root.resolve("pkg"));
    // A larger project's index is taken in by another route.
    for (int i = 0; seed > 2 && i < 60; i++) {
      Files.writeString(root.resolve("filler" + i + ".py"), "import m0\nm0.run(1)\n");
    }
    workspace.configure(new WorkspaceOptions(Map.of(root, Map.of()), Map.of(), true, true));
    int compared = 0;
    for (int round = 0; round < ROUNDS; round++) {
      // A long round has races in it; a short one leaves most results remembered.
      for (int steps = round % 3 == 0 ? 60 : 2; steps > 0; steps--) {
        step();
        Thread.sleep(random.nextInt(3));
      }
      Map<Path, List<Finding>> expected = freshRun();
      recorder.await(expected);
      compared += expected.size();
    }
    assertThat(compared).isGreaterThan(ROUNDS);
  }

  private void step() throws IOException {
    String name = pick(MODULES);
    Path file =
        root.resolve(name.equals("pkg") ? "pkg/__init__.py" : name.replace('.', '/') + ".py");
    switch (random.nextInt(10)) {
      case 0 -> put(file, module());
      case 1, 2, 3 -> put(file, withOneNewLine(open.getOrDefault(file, module())));
      case 4, 5 -> {
        open.remove(file);
        workspace.close(file);
      }
      case 6, 7 -> write(file, module());
      case 8 -> {
        Files.deleteIfExists(file);
        workspace.diskChanged(List.of(file));
      }
      default ->
          write(
              root.resolve("plausi.toml"),
              pick(
                  List.of(
                      "", "profile = 'strict'", "exclude = ['m3.py']", "python-version = '3.9'")));
    }
  }

  /** Every module has the same number of lines, and leans on others in several ways. */
  private String module() {
    return String.join(
        "\n",
        "import " + pick(MODULES) + " as other",
        "from " + pick(MODULES) + " import " + pick(List.of("*", "Box as Base", "run as helper")),
        "def run(" + pick(List.of("a", "a, b", "a, b=1", "*a")) + "):",
        "    " + pick(List.of("':param a: One.'", "':param b: Two.'", "pass")),
        "    return " + pick(List.of("Box()", "other.Box()", "other.run(a)", "a, a")),
        "class Box(" + pick(List.of("", "", "other.Box", "Base")) + "):",
        "    def fill(self): self." + pick(List.of("item", "spare")) + " = 1",
        "def use(given):",
        "    print(other.run(1).item)",
        "    print(other.Box().item, helper(1, 2))",
        "    " + pick(List.of("given.spare = 1", "print(given.spare)", "given.fill(1)", "broken(")),
        pick(List.of("use(Box())", "use(other.Box())", "")),
        "");
  }

  private String withOneNewLine(String text) {
    String[] lines = text.split("\n", -1);
    int line = random.nextInt(lines.length);
    lines[line] = module().split("\n", -1)[line];
    return String.join("\n", lines);
  }

  private Map<Path, List<Finding>> freshRun() {
    ProjectSettings settings = ProjectSettings.load(root, Map.of());
    Project project = new Project(settings.with(settings.settings().withHints(true)), false);
    project.refreshModules(open.keySet());
    Map<Path, DecodedSource> sources = new TreeMap<>();
    project.files().forEach(file -> sources.put(file, Project.read(file)));
    open.forEach((file, text) -> sources.put(file, DecodedSource.of(text)));
    sources.forEach((file, source) -> project.program().put(Program.prepare(file, source)));
    project.program().setIndexComplete(true);
    Map<Path, List<Finding>> findings = new HashMap<>();
    for (Path file : sources.keySet()) {
      if (project.settings().isIncluded(file)) {
        findings.put(
            file,
            project.findings(file).stream()
                .filter(finding -> open.containsKey(file) || finding.severity() != Severity.HINT)
                .toList());
      }
    }
    findings.values().removeIf(List::isEmpty);
    return findings;
  }

  private void put(Path file, String text) {
    open.put(file, text);
    workspace.put(Buffer.of(file, text, file.toString(), ++version));
  }

  private void write(Path file, String text) throws IOException {
    workspace.diskChanged(List.of(Files.writeString(file, text)));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
