package plausi.checker;

import com.google.common.base.Ascii;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import plausi.config.Keywords;
import plausi.config.Settings;
import plausi.index.ParsedFile;
import plausi.project.Program;
import plausi.rules.Tally;
import plausi.semantic.Reason;

/** Says what the rules concluded on one line, for {@code plausi check --why}. */
public final class Explanations {
  private static final int LONGEST_SUBJECT = 40;

  private Explanations() {}

  /**
   * One sentence for each use and each excuse, from left to right.
   *
   * @param program one that is not incremental, since remembered findings bring no verdicts
   * @param line counted from 0
   */
  public static List<String> of(Program program, Settings settings, Path path, int line) {
    ParsedFile file = program.file(path);
    List<Tally.Note> notes = new ArrayList<>();
    Checker.check(
        program,
        settings,
        path,
        new Tally(
            note -> {
              if (file.lines().lineOf(note.range().start()) <= line
                  && line <= file.lines().lineOf(note.range().end())) {
                notes.add(note);
              }
            }));
    notes.sort(
        Comparator.<Tally.Note>comparingInt(note -> note.range().end())
            .thenComparing(note -> note instanceof Tally.Excused));
    return notes.stream().map(note -> describe(file, note)).toList();
  }

  private static String describe(ParsedFile file, Tally.Note note) {
    if (note instanceof Tally.Excused excused) {
      return "excused: " + excused.finding() + ", since " + excused.reason().text();
    }
    Tally.Judged judged = (Tally.Judged) note;
    Reason reason = judged.verdict().reason();
    String text =
        file.text().substring(note.range().start(), note.range().end()).replaceAll("\\s+", " ");
    String verdict =
        switch (judged.verdict().kind()) {
          case PROVEN -> "raises";
          case LIKELY -> "likely raises";
          case SAFE -> "verified";
          case UNKNOWN -> "unknown";
        };
    return verdict
        + ": the "
        + Keywords.of(judged.use())
        + " "
        + Ascii.truncate(text, LONGEST_SUBJECT, "...")
        + (reason == null ? "" : ", since " + reason.text());
  }
}
