package plausi.cli.report;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import plausi.cli.terminal.SafeText;
import plausi.config.Keywords;
import plausi.config.Severity;

/**
 * JUnit's XML: a failed test for each error or warning, a skipped one for each hint, and a passed
 * one for each clean file.
 */
final class JunitFormat {
  private JunitFormat() {}

  static void print(Report report, PrintStream out) {
    List<String> cases = new ArrayList<>();
    Set<String> reported = new HashSet<>();
    for (Entry entry : report.entries()) {
      reported.add(entry.place().path());
      String message = " message=\"" + escape(entry.message()) + "\"";
      String detail =
          escape(
              entry.place().label()
                  + ": "
                  + Keywords.of(entry.severity())
                  + ": "
                  + entry.message());
      cases.add(
          testCase(
              entry.place().path(),
              entry.place().label() + " " + entry.code(),
              entry.severity() == Severity.HINT
                  ? "<skipped" + message + "/>"
                  : "<failure type=\""
                      + entry.code()
                      + "\""
                      + message
                      + ">"
                      + detail
                      + "</failure>"));
    }
    report
        .crashes()
        .forEach(
            (path, cause) ->
                cases.add(
                    testCase(
                        path, path, "<error type=\"crash\" message=\"" + escape(cause) + "\"/>")));
    for (String path : report.files()) {
      if (!reported.contains(path)) {
        cases.add(testCase(path, path, ""));
      }
    }
    String counts =
        " name=\"plausi\" tests=\""
            + cases.size()
            + "\" failures=\""
            + (report.count(Severity.ERROR) + report.count(Severity.WARNING))
            + "\" errors=\""
            + report.crashes().size()
            + "\"";
    out.println("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    out.println("<testsuites" + counts + ">");
    out.println("  <testsuite" + counts + " skipped=\"" + report.count(Severity.HINT) + "\">");
    cases.forEach(out::println);
    out.println("  </testsuite>");
    out.println("</testsuites>");
  }

  private static String testCase(String path, String name, String outcome) {
    return "    <testcase classname=\""
        + escape(path)
        + "\" name=\""
        + escape(name)
        + "\">"
        + outcome
        + "</testcase>";
  }

  /** XML cannot hold most control characters even as references, so they are spelt out first. */
  private static String escape(String text) {
    return SafeText.of(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
