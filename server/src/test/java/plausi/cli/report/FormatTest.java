package plausi.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Document;
import plausi.checker.Rules;
import plausi.config.Severity;

final class FormatTest {
  private static final String PATH = "a b,c:é%#&.py";
  private static final String MESSAGE = "<x> & \"y\" 50% {0}\n::error::\033[2J\u202e";
  private static final Place PLACE = new Place(PATH, 0, 12, 7, 12, 10, "\t漢 = \033bad + 1");
  private static final Entry ERROR =
      new Entry(
          PLACE,
          Severity.ERROR,
          "syntax",
          MESSAGE,
          List.of(new Entry.Note(PLACE, "defined here")),
          false,
          new Entry.Identity("same", "abc:1"),
          null);
  private static final Entry IN_CELL =
      new Entry(
          new Place("n.ipynb", 3, 2, 1, 4, 2, "f("),
          Severity.WARNING,
          "unused-ignore",
          "stale",
          List.of(),
          true,
          new Entry.Identity("other", ""),
          null);
  private static final Entry HINT =
      new Entry(
          PLACE,
          Severity.HINT,
          "syntax",
          "hint",
          List.of(),
          false,
          new Entry.Identity("same", "abc:1"),
          null);
  private static final Report REPORT =
      new Report(
          List.of(PATH, "clean.py", "n.ipynb"),
          List.of(ERROR, HINT, IN_CELL),
          Map.of("crash.py", "boom"));
  private static final Report CLEAN = new Report(List.of("clean.py"), List.of(), Map.of());

  private static String print(Format format, Report report) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    format.print(report, new PrintStream(bytes, true, UTF_8), false);
    return bytes.toString(UTF_8).replace(System.lineSeparator(), "\n");
  }

  private static Report only(Entry entry) {
    return new Report(List.of(), List.of(entry), Map.of());
  }

  @ParameterizedTest
  @EnumSource(Format.class)
  void noControlCharacterGetsThrough(Format format) {
    assertThat(print(format, REPORT)).doesNotContain("\033", "\u202e", "\n::error::");
  }

  @Test
  void theCaretAllowsForTabsWideCharactersAndEscapes() {
    assertThat(print(Format.FULL, only(HINT)))
        .isEqualTo(
            """
        a b,c:é%#&.py:12:7: hint: hint [syntax]
          12 |     漢 = \\x1bbad + 1
             |              ^^^

        """);
  }

  @Test
  void aVeryLongLineIsCut() {
    Place far = new Place("a.py", 0, 1, 5001, 1, 5004, "x".repeat(5000) + "bad" + "x".repeat(5000));
    List<String> lines =
        print(
                Format.FULL,
                only(
                    new Entry(
                        far,
                        Severity.ERROR,
                        "syntax",
                        "m",
                        List.of(),
                        false,
                        Entry.Identity.NONE,
                        null)))
            .lines()
            .toList();
    assertThat(lines.get(1)).hasSizeLessThan(250);
    assertThat(lines.get(2).indexOf("^^^")).isEqualTo(lines.get(1).indexOf("bad"));
  }

  @Test
  void jsonKeepsTextExactly() {
    JsonArray entries = JsonParser.parseString(print(Format.JSON, REPORT)).getAsJsonArray();
    assertThat(entries.get(0).getAsJsonObject().get("message").getAsString()).isEqualTo(MESSAGE);
    assertThat(entries.get(0).getAsJsonObject().get("path").getAsString()).isEqualTo(PATH);
    assertThat(entries.get(2).toString())
        .startsWith(
            "{\"path\":\"n.ipynb\",\"cell\":3,\"line\":2,\"column\":1,\"endLine\":4,\"endColumn\":2,\"severity\":\"warning\"");
    assertThat(print(Format.JSON, CLEAN)).isEqualTo("[]\n");
  }

  @Test
  void githubEscapesPropertiesAndData() {
    assertThat(print(Format.GITHUB, REPORT).lines())
        .containsExactly(
            "::error title=plausi (syntax),file=a b%2Cc%3Aé%25#&.py,line=12,endLine=12,col=7,endColumn=10::a b,c:é%25#&.py:12:7: <x> & \"y\" 50%25 {0}%0A::error::\\x1b[2J\\u202e",
            "::notice title=plausi (syntax),file=a b%2Cc%3Aé%25#&.py,line=12,endLine=12,col=7,endColumn=10::a b,c:é%25#&.py:12:7: hint",
            "::warning title=plausi (unused-ignore),file=n.ipynb,line=1,endLine=1,col=1,endColumn=1::n.ipynb:cell 3:2:1: stale");
  }

  @Test
  void gitlabHasItsRequiredKeysAndUniqueFingerprints() {
    List<JsonObject> issues =
        JsonParser.parseString(print(Format.GITLAB, REPORT)).getAsJsonArray().asList().stream()
            .map(each -> each.getAsJsonObject())
            .toList();
    assertThat(issues)
        .allSatisfy(
            issue ->
                assertThat(issue.keySet())
                    .containsExactlyInAnyOrder(
                        "description", "check_name", "fingerprint", "severity", "location"));
    assertThat(issues).map(issue -> issue.get("fingerprint").getAsString()).doesNotHaveDuplicates();
    assertThat(issues)
        .map(issue -> issue.get("severity").getAsString())
        .containsExactly("critical", "info", "major");
    assertThat(issues.get(0).get("location").toString())
        .isEqualTo("{\"path\":\"" + PATH + "\",\"lines\":{\"begin\":12,\"end\":12}}");
    assertThat(issues.get(2).get("description").getAsString()).isEqualTo("cell 3, line 2: stale");
  }

  @Test
  void sarifSatisfiesTheStandardsSchema() throws Exception {
    JsonSchema schema;
    try (InputStream text =
        FormatTest.class.getResourceAsStream("/schema/sarif-schema-2.1.0.json")) {
      schema = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(text);
    }
    String sarif = print(Format.SARIF, REPORT);
    assertThat(schema.validate(sarif, InputFormat.JSON)).isEmpty();
    assertThat(schema.validate(print(Format.SARIF, CLEAN), InputFormat.JSON)).isEmpty();
    assertThat(schema.validate(sarif.replace("\"note\"", "\"hint\""), InputFormat.JSON))
        .isNotEmpty();
    JsonObject result =
        JsonParser.parseString(sarif)
            .getAsJsonObject()
            .getAsJsonArray("runs")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("results")
            .get(0)
            .getAsJsonObject();
    JsonObject location =
        result
            .getAsJsonArray("locations")
            .get(0)
            .getAsJsonObject()
            .getAsJsonObject("physicalLocation");
    assertThat(
            new URI(location.getAsJsonObject("artifactLocation").get("uri").getAsString())
                .getPath())
        .isEqualTo(PATH);
    assertThat(result.getAsJsonObject("message").get("text").getAsString()).contains("{{0}}");
  }

  @Test
  void junitIsWellFormedAndItsCountsAreTrue() throws Exception {
    Document xml =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(print(Format.JUNIT, REPORT).getBytes(UTF_8)));
    XPath path = XPathFactory.newInstance().newXPath();
    assertThat(
            path.evaluate(
                "concat(count(//testcase), count(//failure), count(//error), count(//skipped))",
                xml))
        .isEqualTo("5211");
    assertThat(
            path.evaluate(
                "concat(//testsuite/@tests, //testsuite/@failures, //testsuite/@errors, //testsuite/@skipped)",
                xml))
        .isEqualTo("5211");
    assertThat(path.evaluate("//testcase[1]/@classname", xml)).isEqualTo(PATH);
    assertThat(path.evaluate("//failure/@message", xml)).startsWith("<x> & \"y\" 50% {0}\\n");
  }

  @Test
  void everyRuleHasADescriptionThatGithubTakes() {
    assertThat(Rules.infos())
        .allSatisfy(info -> assertThat(SarifFormat.description(info)).hasSizeBetween(1, 1000));
    assertThat(print(Format.SARIF, REPORT)).contains("\"fullDescription\"");
  }
}
