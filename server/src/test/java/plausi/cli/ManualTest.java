package plausi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tomlj.Toml;
import org.tomlj.TomlTable;
import plausi.checker.RulePages;
import plausi.checker.Rules;
import plausi.config.Option;
import plausi.config.SettingsFile;
import plausi.config.SettingsSchema;
import plausi.workspace.suppression.ForeignCodes;

/**
 * Holds the manual and the schema to what the code does. UPDATE_DOCS=1 rewrites the generated
 * pages.
 */
final class ManualTest {
  private static final Path DOCS = Path.of("../docs");
  private static final JsonSchema SCHEMA =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
          .getSchema(SettingsSchema.json(Rules.codes()));

  @TempDir Path folder;

  @Test
  void ruleReferenceIsCurrent() throws IOException {
    assertCurrent("rules.md", RulePages.reference());
  }

  @Test
  void schemaIsCurrent() throws IOException {
    assertCurrent("plausi.schema.json", new Shell(folder).run("schema").out());
  }

  @Test
  void otherToolsCodesAreCurrent() throws IOException {
    StringBuilder table =
        new StringBuilder(
            "| plausi | `type: ignore` | `noqa` | `pylint: disable` |\n|---|---|---|---|\n");
    for (ForeignCodes.Row row : ForeignCodes.TABLE) {
      table
          .append("| `")
          .append(row.code())
          .append("` | ")
          .append(String.join(" | ", row.mypy(), row.noqa(), row.pylint()))
          .append(" |\n");
    }
    String page = page("suppression.md");
    int start = page.indexOf("| plausi |");
    assertCurrent(
        "suppression.md",
        page.substring(0, start) + table + page.substring(page.indexOf("\n\n", start) + 1));
  }

  private static void assertCurrent(String name, String expected) throws IOException {
    if (System.getenv("UPDATE_DOCS") != null) {
      Files.writeString(DOCS.resolve(name), expected);
    }
    assertThat(page(name).equals(expected))
        .as("docs/%s is out of date; run the tests with UPDATE_DOCS=1", name)
        .isTrue();
  }

  private static String page(String name) throws IOException {
    return Files.readString(DOCS.resolve(name)).replace("\r\n", "\n");
  }

  @Test
  void everySettingAndFlagIsDocumented() throws IOException {
    for (Option option : Option.values()) {
      assertThat(page("settings.md")).contains("| `" + option.key() + "` |");
    }
    List<String> flags =
        Pattern.compile("--[a-z-]+")
            .matcher(new Shell(folder).run("check --help").out())
            .results()
            .map(match -> match.group())
            .toList();
    assertThat(page("command-line.md")).contains(flags);
  }

  @Test
  void theManualsExamplesSatisfyReaderAndSchema() throws IOException {
    Files.createDirectories(folder.resolve("src"));
    List<String> examples =
        Pattern.compile("(?s)```toml\n(.*?)```")
            .matcher(page("settings.md"))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(examples).isNotEmpty();
    for (String example : examples) {
      assertVerdict(example, true);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "profile = 'all'",
        "select = ['syntax', 'unused-*']",
        "extend-select = ['all']",
        "ignore = []",
        "severity.syntax = 'hint'",
        "overrides = [{files = ['a'], profile = 'strict', severity = {syntax = 'off'}}]",
        "include = ['a']",
        "exclude = ['*.py']",
        "source-roots = ['.']",
        "stub-paths = ['.']",
        "typeshed = '.'",
        "python = '.venv'",
        "python-version = '3.10'",
        "python-platform = 'win32'",
        "docstring-style = 'auto'",
        "docstring-style = 'rest'",
        "docstring-omit-annotated-types = true",
        "extra-builtins = ['_']",
        "dynamic = ['a.B']",
        "limits.attribute-chain = 0",
        "baseline = 'b.txt'"
      })
  void schemaAndReaderBothAccept(String toml) {
    assertVerdict(toml, true);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "profil = 'all'",
        "profile = 'lax'",
        "select = ['syntx']",
        "select = [1]",
        "severity.syntax = 'fatal'",
        "severity.syntx = 'off'",
        "severity = 'off'",
        "overrides = [{ignore = ['syntax']}]",
        "overrides = [{files = ['a'], python = 'b'}]",
        "exclude = ['']",
        "python = 3",
        "python-version = 3.10",
        "python-version = '3.4'",
        "python-platform = 'amiga'",
        "docstring-style = 'epytext'",
        "docstring-omit-annotated-types = 'yes'",
        "limits.lines = -1",
        "limits.lines = 1.5",
        "limits.line = 1",
        "import-any = true"
      })
  void schemaAndReaderBothRefuse(String toml) {
    assertVerdict(toml, false);
  }

  private void assertVerdict(String toml, boolean valid) {
    assertThat(
            SettingsFile.parse(folder.resolve("plausi.toml"), toml, Rules.codes())
                .problems()
                .isEmpty())
        .as("the reader on %s", toml)
        .isEqualTo(valid);
    TomlTable document = Toml.parse(toml);
    TomlTable settings =
        document.contains("tool.plausi") ? document.getTable("tool.plausi") : document;
    assertThat(SCHEMA.validate(settings.toJson(), InputFormat.JSON).isEmpty())
        .as("the schema on %s", toml)
        .isEqualTo(valid);
  }
}
