package plausi.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class SettingsTest {
  private static final Map<String, Severity> DEFAULTS =
      Map.of(
          "syntax",
          Severity.ERROR,
          "call-arg",
          Severity.ERROR,
          "doc-markup",
          Severity.WARNING,
          "doc-absent",
          Severity.OFF,
          "reassigned",
          Severity.OFF,
          "shadowed-builtin",
          Severity.HINT);
  private static final Set<String> CODES = DEFAULTS.keySet();

  @TempDir Path root;

  private SettingsLayer toml(String text) {
    return SettingsFile.parse(root.resolve("plausi.toml"), text, CODES);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      "" | "" | call-arg | ERROR
      "" | "" | shadowed-builtin | OFF
      "" | select = ['shadowed-builtin'] | shadowed-builtin | HINT
      profile = 'all' | "" | shadowed-builtin | HINT
      profile = 'all' | "" | doc-absent | WARNING
      profile = 'strict' | "" | reassigned | ERROR
      profile = 'strict' | profile = 'default' | reassigned | OFF
      select = ['doc-*'] | "" | doc-absent | WARNING
      select = ['doc-*'] | "" | call-arg | OFF
      select = ['doc-*'] | "" | syntax | ERROR
      select = [] | "" | call-arg | OFF
      select = ['doc-*'] | profile = 'strict' | call-arg | ERROR
      ignore = ['call-arg'] | profile = 'all' | call-arg | OFF
      ignore = ['call-arg'] | extend-select = ['call-arg'] | call-arg | ERROR
      severity.reassigned = 'error' | "" | reassigned | ERROR
      severity.reassigned = 'error' | select = ['reassigned'] | reassigned | ERROR
      severity.reassigned = 'error' | select = ['call-arg'] | reassigned | OFF
      severity.reassigned = 'error' | ignore = ['reassigned'] | reassigned | OFF
      severity = {doc-absent = 'error', 'doc-*' = 'off'} | "" | doc-absent | ERROR
      severity = {doc_absent = 'error', 'doc-*' = 'off'} | "" | doc-absent | ERROR
      severity = {'doc-*' = 'off', Doc_Absent = 'error', all = 'hint'} | "" | doc-absent | ERROR
      overrides = [{files = ['tests'], ignore = ['call-arg']}] | select = ['call-arg'] | call-arg | OFF
      overrides = [{files = ['src'], ignore = ['call-arg']}] | "" | call-arg | ERROR
      overrides = [{files = ['test_*.py'], profile = 'strict'}] | "" | reassigned | ERROR
      overrides = [{files = ['tests'], severity.reassigned = 'error'}] | ignore = ['reassigned'] | reassigned | OFF
      """)
  void layersChooseRules(String weaker, String stronger, String code, Severity expected) {
    List<SettingsLayer> layers = List.of(toml(weaker), toml(stronger));
    assertThat(layers).flatMap(SettingsLayer::problems).isEmpty();
    assertThat(
            SettingsLayer.merge(layers)
                .withHints(false)
                .rulesFor(root.resolve("tests/test_a.py"))
                .severity(code, DEFAULTS.get(code)))
        .isEqualTo(expected);
  }

  @Test
  void aMistakeGetsItsLineAndCostsOnlyItself() {
    SettingsLayer layer =
        toml(
            """
        profil = "strict"
        ignore = [
          "reassigned",
          "call-args",
        ]
        python-version = 3.10
        source-roots = ["nowhere"]
        [limits]
        lines = 80
        branchs = 3
        """);
    assertThat(layer.problems())
        .map(problem -> problem.line() + ": " + problem.message())
        .containsExactly(
            "1: unknown setting 'profil'; did you mean 'profile'?",
            "4: unknown rule 'call-args'; did you mean 'call-arg'?",
            "6: 'python-version' must be in quotes, such as \"3.10\", not 3.1",
            "7: 'source-roots' must be a folder that exists, not 'nowhere'",
            "10: unknown limit 'branchs'; did you mean 'branches'?");
    assertThat(layer.values()).containsEntry(Option.IGNORE, Set.of("reassigned"));
    assertThat(SettingsLayer.merge(List.of(layer)).limit(Limit.LINES)).isEqualTo(80);
  }

  @Test
  void brokenTomlIsOneProblem() {
    assertThat(toml("profile = 'all'\nselect = = [\n").problems())
        .singleElement()
        .asString()
        .contains("plausi.toml:2: not valid TOML");
    assertThat(toml("a = " + "[".repeat(100_000)).problems()).hasSize(1);
  }

  @Test
  void onlyTheUserCanHaveCodeRun() {
    assertThat(
            SettingsLayer.merge(List.of(toml("import-any = true\nimportAny = true")))
                .analysis()
                .imports())
        .isEqualTo(AnalysisSettings.Imports.INSTALLED);
    assertThat(
            SettingsLayer.merge(
                    List.of(EditorSettings.read(Map.of("importAny", true), root, CODES)))
                .analysis()
                .imports())
        .isEqualTo(AnalysisSettings.Imports.INSPECTED);
  }

  @Test
  void anEditorOverridesOnlyWhatItSets() {
    Map<String, Object> json =
        new HashMap<>(
            Map.of(
                "pythonVersion",
                "3.12",
                "docstringStyle",
                "",
                "severity",
                List.of(),
                "limits",
                Map.of("attributeChain", 2.0)));
    json.put("python", null);
    SettingsLayer editor = EditorSettings.read(json, root, CODES);
    Settings settings =
        SettingsLayer.merge(
            List.of(
                toml(
                    "python-version = '3.9'\ndocstring-style = 'google'\npython = 'env'\nlimits.lines = 7"),
                editor));
    assertThat(editor.problems()).isEmpty();
    assertThat(settings.analysis().pythonVersion()).isEqualTo(new PythonVersion(3, 12));
    assertThat(settings.analysis().python()).isEqualTo(root.resolve("env"));
    assertThat(settings.docstringStyle()).isEqualTo(DocstringStyle.GOOGLE);
    assertThat(settings.limits()).isEqualTo(Map.of(Limit.LINES, 7, Limit.ATTRIBUTE_CHAIN, 2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[tool.plausi]\nprofile = 'all'",
        "[ tool . \"plausi\" ]\r\nprofile = 'all'",
        "[tool]\nplausi.profile = 'all'",
        "[tool]\n  plausi = {profile = 'all'}",
        "tool.plausi.profile = 'all'",
        "tool = {plausi = {profile = 'all'}}",
        "# é\n[tool.plausi]\rprofile = 'all'"
      })
  void pyprojectIsReadHoweverItIsSpeltOrSaved(String text) throws IOException {
    Files.createDirectories(root.resolve("sub"));
    for (byte[] bytes :
        List.of(text.getBytes(UTF_8), ("\uFEFF" + text).getBytes(UTF_8), text.getBytes(UTF_16))) {
      Files.write(root.resolve("pyproject.toml"), bytes);
      assertThat(SettingsFile.read(SettingsFile.find(root.resolve("sub")), CODES).values())
          .isEqualTo(Map.of(Option.PROFILE, Profile.ALL));
    }
  }

  @Test
  void aPyprojectThatOnlyDependsOnPlausiIsNotASettingsFile() throws IOException {
    Files.writeString(
        root.resolve("pyproject.toml"),
        "[dependency-groups]\ndev = [\n  \"plausi\",\n  \"plausi==0.1\",\n]\n[tool.poetry.dependencies]\nplausi = \"^0.1\"\n");
    assertThat(SettingsFile.in(root)).isNull();
  }

  @Test
  void anyFileMayKeepItsSettingsUnderToolPlausi() {
    assertThat(
            SettingsFile.parse(
                    root.resolve("ci.toml"), "[project]\n[tool.plausi]\nprofile = 'all'", CODES)
                .values())
        .containsKey(Option.PROFILE);
    assertThat(toml("[tool.plausi]\nprofile = 'all'").values()).containsKey(Option.PROFILE);
  }

  @Test
  void aLegacyEncodingIsNamed() throws IOException {
    Files.write(root.resolve("plausi.toml"), "\nexclude = ['é']".getBytes(ISO_8859_1));
    assertThat(SettingsFile.read(root.resolve("plausi.toml"), CODES).problems())
        .singleElement()
        .asString()
        .contains(":2: ", "UTF-8");
  }

  @ParameterizedTest
  @CsvSource({
    "tests, a/tests/b.py, true",
    "tests/, a/tests/b.py, true",
    "/tests, a/tests/b.py, false",
    "./tests, tests/b.py, true",
    "./tests, a/tests/b.py, false",
    "a/*.py, a/b/c.py, false",
    "a/**/c.py, a/c.py, true",
    "a/**/c.py, a/b/b/c.py, true",
    "*_pb?.py, x/y_pb2.py, true",
    "test, tests/a.py, false",
    "a\\b, a/b/c.py, true",
    "., a.py, true",
    "../other, ../other/a.py, true",
    "*.py, ../outside.py, false"
  })
  void globs(String pattern, String file, boolean matches) {
    assertThat(new Glob(root, pattern).matches(root.resolve(file).normalize())).isEqualTo(matches);
  }
}
