package plausi.cli.report;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import plausi.config.Keywords;

/** The formats that are one JSON array: our own, and GitLab's code quality report. */
final class JsonFormats {
  private JsonFormats() {}

  static void plain(Report report, PrintStream out) {
    JsonOutput.print(
        out,
        json -> {
          json.beginArray();
          for (Entry entry : report.entries()) {
            place(json.beginObject(), entry.place());
            json.name("severity")
                .value(Keywords.of(entry.severity()))
                .name("code")
                .value(entry.code())
                .name("message")
                .value(entry.message());
            json.name("fixable").value(entry.fixable()).name("related").beginArray();
            for (Entry.Note note : entry.notes()) {
              place(json.beginObject(), note.place());
              json.name("message").value(note.message()).endObject();
            }
            json.endArray().endObject();
          }
          json.endArray();
        });
  }

  private static void place(JsonWriter json, Place place) throws IOException {
    json.name("path").value(place.path());
    if (place.cell() > 0) {
      json.name("cell").value(place.cell());
    }
    json.name("line").value(place.line()).name("column").value(place.column());
    json.name("endLine").value(place.endLine()).name("endColumn").value(place.endColumn());
  }

  static void gitlab(Report report, PrintStream out) {
    List<String> fingerprints = report.fingerprints();
    JsonOutput.print(
        out,
        json -> {
          json.beginArray();
          for (int i = 0; i < fingerprints.size(); i++) {
            Entry entry = report.entries().get(i);
            Place place = entry.place().inFile();
            json.beginObject()
                .name("description")
                .value(entry.place().cellPrefix() + entry.message())
                .name("check_name")
                .value(entry.code());
            json.name("fingerprint")
                .value(fingerprints.get(i))
                .name("severity")
                .value(
                    switch (entry.severity()) {
                      case ERROR -> "critical";
                      case WARNING -> "major";
                      case HINT, OFF -> "info";
                    });
            json.name("location").beginObject().name("path").value(place.path());
            json.name("lines")
                .beginObject()
                .name("begin")
                .value(place.line())
                .name("end")
                .value(place.endLine())
                .endObject();
            json.endObject().endObject();
          }
          json.endArray();
        });
  }
}
