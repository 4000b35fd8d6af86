package plausi.workspace.baseline;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import plausi.index.ParsedFile;
import plausi.rules.Finding;
import plausi.rules.MovedCodes;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.text.LineIndex;
import plausi.text.Range;

/**
 * What identifies a finding within its file, wherever its line moves. Messages are left out, since
 * they change with plausi's version and with code elsewhere.
 *
 * @param scope the dotted name of the function or class around it
 * @param subject the start of the offending text
 * @param lineHash of its line, without blanks or comment
 */
public record Fingerprint(String code, String scope, String subject, String lineHash) {
  private static final int SUBJECT_LENGTH = 40;

  /** One for each finding, in the same order. */
  public static List<Fingerprint> of(ParsedFile file, List<Finding> findings) {
    LineIndex lines = file.lines();
    String text = file.text();
    int[] codeEnds = new int[lines.lineCount()];
    for (int line = 0; line < codeEnds.length; line++) {
      codeEnds[line] = lines.lineEnd(line);
    }
    for (Range comment : file.tree().comments()) {
      codeEnds[lines.lineOf(comment.start())] = comment.start();
    }
    List<Fingerprint> prints = new ArrayList<>();
    for (Finding finding : findings) {
      Range range = finding.range();
      int line = lines.lineOf(range.start());
      String subject =
          squeeze(text, range.start(), Math.min(range.end(), lines.lineEnd(line)), SUBJECT_LENGTH);
      CRC32 hash = new CRC32();
      hash.update(
          squeeze(text, lines.lineStart(line), codeEnds[line], 1000)
              .getBytes(StandardCharsets.UTF_8));
      prints.add(
          new Fingerprint(
              finding.code(),
              scopeAt(file, range.start()),
              subject.isEmpty() ? "-" : subject,
              HexFormat.of().toHexDigits((int) hash.getValue())));
    }
    return prints;
  }

  /** Its four parts, none of which holds a blank, with spaces between. */
  public String text() {
    return String.join(" ", code, scope, subject, lineHash);
  }

  /** The same finding after its code moved to another function, or its function was renamed. */
  Fingerprint anywhere() {
    return new Fingerprint(code, "", subject, lineHash);
  }

  /** The same finding under the other code that it may have had. */
  Fingerprint twin() {
    return new Fingerprint(MovedCodes.twin(code), scope, subject, lineHash);
  }

  /** Drops what formatters change: blanks, and the choice of quotes. */
  private static String squeeze(String text, int start, int end, int longest) {
    StringBuilder kept = new StringBuilder();
    for (int at = start; at < end && kept.length() < longest; ) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      if (!Character.isWhitespace(c)
          && !Character.isISOControl(c)
          && Character.getType(c) != Character.SURROGATE) {
        kept.appendCodePoint(c == '\'' ? '"' : c);
      }
    }
    return kept.toString();
  }

  private static String scopeAt(ParsedFile file, int offset) {
    List<String> names = new ArrayList<>();
    Nodes.walk(
        file.tree(),
        (Node node) -> {
          if (offset < node.start() || offset >= node.end()) {
            return false;
          }
          if (node instanceof Stmt.FunctionDef function) {
            names.add(file.tree().textOf(function.name()));
          } else if (node instanceof Stmt.ClassDef type) {
            names.add(file.tree().textOf(type.name()));
          }
          return true;
        });
    String dotted = String.join(".", names);
    return dotted.isEmpty() ? "<module>" : dotted;
  }
}
