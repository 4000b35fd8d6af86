package plausi.cli.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import plausi.checker.Rules;
import plausi.cli.terminal.ProductVersion;
import plausi.config.Severity;
import plausi.rules.RuleInfo;
import plausi.rules.paths.PathRules;

/** SARIF 2.1.0, which code-scanning services read. */
final class SarifFormat {
  /** GitHub allows 1,024 characters, and escaping adds a few. */
  private static final int LONGEST_DESCRIPTION = 900;

  private SarifFormat() {}

  static void print(Report report, PrintStream out) {
    List<String> codes = report.entries().stream().map(Entry::code).distinct().sorted().toList();
    List<String> fingerprints = report.fingerprints();
    JsonOutput.print(
        out,
        json -> {
          json.beginObject()
              .name("$schema")
              .value("https://json.schemastore.org/sarif-2.1.0.json")
              .name("version")
              .value("2.1.0");
          json.name("runs").beginArray().beginObject();
          tool(json, codes);
          invocation(json, report.crashes());
          json.name("columnKind").value("unicodeCodePoints").name("results").beginArray();
          for (int i = 0; i < fingerprints.size(); i++) {
            Entry entry = report.entries().get(i);
            result(json, entry, codes.indexOf(entry.code()), fingerprints.get(i));
          }
          json.endArray().endObject().endArray().endObject();
        });
  }

  private static void tool(JsonWriter json, List<String> codes) throws IOException {
    json.name("tool")
        .beginObject()
        .name("driver")
        .beginObject()
        .name("name")
        .value("plausi")
        .name("version")
        .value(ProductVersion.number());
    json.name("rules").beginArray();
    for (String code : codes) {
      json.beginObject().name("id").value(code);
      RuleInfo info = Rules.info(code);
      if (info != null) {
        text(json, "shortDescription", info.summary());
        text(json, "fullDescription", description(info));
        json.name("defaultConfiguration")
            .beginObject()
            .name("level")
            .value(level(info.defaultSeverity()))
            .endObject();
        json.name("help")
            .beginObject()
            .name("text")
            .value(info.explanation())
            .name("markdown")
            .value(info.explanation())
            .endObject();
      }
      json.endObject();
    }
    json.endArray().endObject().endObject();
  }

  /** The first paragraph of a rule's page, within the length that GitHub takes. */
  static String description(RuleInfo info) {
    String text = info.explanation().strip().split("\n\n", 2)[0].replace('\n', ' ');
    if (text.length() <= LONGEST_DESCRIPTION) {
      return text.isEmpty() ? info.summary() : text;
    }
    int stop = text.lastIndexOf(". ", LONGEST_DESCRIPTION);
    return stop < 0 ? info.summary() : text.substring(0, stop + 1);
  }

  private static String level(Severity severity) {
    return severity == Severity.ERROR ? "error" : severity == Severity.WARNING ? "warning" : "note";
  }

  private static void invocation(JsonWriter json, Map<String, String> crashes) throws IOException {
    json.name("invocations")
        .beginArray()
        .beginObject()
        .name("executionSuccessful")
        .value(crashes.isEmpty());
    json.name("toolExecutionNotifications").beginArray();
    for (Map.Entry<String, String> crash : crashes.entrySet()) {
      text(
          json.beginObject().name("level").value("error"),
          "message",
          crash.getKey() + ": " + crash.getValue());
      json.endObject();
    }
    json.endArray().endObject().endArray();
  }

  private static void result(JsonWriter json, Entry entry, int ruleIndex, String fingerprint)
      throws IOException {
    json.beginObject().name("ruleId").value(entry.code()).name("ruleIndex").value(ruleIndex);
    json.name("level").value(level(entry.severity()));
    text(json, "message", entry.place().cellPrefix() + entry.message());
    location(json.name("locations").beginArray().beginObject(), entry.place().inFile());
    json.endObject().endArray().name("relatedLocations").beginArray();
    for (int id = 0; id < entry.notes().size(); id++) {
      Entry.Note note = entry.notes().get(id);
      location(json.beginObject().name("id").value(id), note.place().inFile());
      text(json, "message", note.place().cellPrefix() + note.message());
      json.endObject();
    }
    json.endArray();
    if (PathRules.hasTrace(entry.code()) && !entry.notes().isEmpty()) {
      codeFlow(json, entry.notes());
    }
    json.name("partialFingerprints")
        .beginObject()
        .name("plausi/v1")
        .value(fingerprint)
        .name("primaryLocationLineHash")
        .value(
            entry.identity().lineHash().isEmpty()
                ? fingerprint + ":1"
                : entry.identity().lineHash())
        .endObject()
        .endObject();
  }

  private static void codeFlow(JsonWriter json, List<Entry.Note> steps) throws IOException {
    json.name("codeFlows").beginArray().beginObject();
    json.name("threadFlows").beginArray().beginObject().name("locations").beginArray();
    for (Entry.Note step : steps) {
      location(json.beginObject().name("location").beginObject(), step.place().inFile());
      text(json, "message", step.place().cellPrefix() + step.message());
      json.endObject().endObject();
    }
    json.endArray().endObject().endArray().endObject().endArray();
  }

  private static void location(JsonWriter json, Place place) throws IOException {
    String uri =
        URLEncoder.encode(place.path(), StandardCharsets.UTF_8)
            .replace("+", "%20")
            .replace("%2F", "/");
    json.name("physicalLocation")
        .beginObject()
        .name("artifactLocation")
        .beginObject()
        .name("uri")
        .value(uri)
        .endObject();
    json.name("region")
        .beginObject()
        .name("startLine")
        .value(place.line())
        .name("startColumn")
        .value(place.column());
    json.name("endLine")
        .value(place.endLine())
        .name("endColumn")
        .value(place.endColumn())
        .endObject()
        .endObject();
  }

  /** In SARIF, braces mark placeholders and {@code [text](target)} is a link, unless escaped. */
  private static void text(JsonWriter json, String name, String text) throws IOException {
    String plain = text.replace("{", "{{").replace("}", "}}");
    json.name(name)
        .beginObject()
        .name("text")
        .value(plain.contains("](") ? plain.replace("[", "\\[").replace("]", "\\]") : plain)
        .endObject();
  }
}
