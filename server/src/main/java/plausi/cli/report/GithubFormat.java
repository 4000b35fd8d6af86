package plausi.cli.report;

import java.io.PrintStream;
import plausi.cli.terminal.SafeText;

/** Workflow commands, which GitHub Actions shows beside the code. */
final class GithubFormat {
  private GithubFormat() {}

  static void print(Report report, PrintStream out) {
    for (Entry entry : report.entries()) {
      Place place = entry.place().inFile();
      String level =
          switch (entry.severity()) {
            case ERROR -> "error";
            case WARNING -> "warning";
            case HINT, OFF -> "notice";
          };
      // GitHub takes columns only within one line.
      String columns =
          place.line() == place.endLine()
              ? ",col=" + place.column() + ",endColumn=" + place.endColumn()
              : "";
      // The log shows only the message, so the message repeats the place.
      out.println(
          "::"
              + level
              + " title="
              + property("plausi (" + entry.code() + ")")
              + ",file="
              + property(place.path())
              + ",line="
              + place.line()
              + ",endLine="
              + place.endLine()
              + columns
              + "::"
              + data(entry.place().label() + ": " + entry.message()));
    }
  }

  private static String data(String text) {
    return SafeText.of(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"));
  }

  private static String property(String text) {
    return data(text).replace(":", "%3A").replace(",", "%2C");
  }
}
