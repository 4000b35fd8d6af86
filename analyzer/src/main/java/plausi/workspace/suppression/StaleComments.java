package plausi.workspace.suppression;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import plausi.checker.Rules;
import plausi.config.RuleSelection;
import plausi.config.Severity;
import plausi.index.ParsedFile;
import plausi.rules.Finding;
import plausi.rules.Fix;
import plausi.rules.MovedCodes;
import plausi.rules.RuleInfo;
import plausi.rules.UnusedIgnore;
import plausi.text.LineIndex;
import plausi.text.Range;
import plausi.text.Spelling;
import plausi.text.TextEdit;

/** Finds our suppression comments that hid nothing. */
final class StaleComments {
  private final ParsedFile file;
  private final RuleSelection rules;
  private final Severity severity;
  private final List<Finding> findings = new ArrayList<>();

  StaleComments(ParsedFile file, RuleSelection rules, Severity severity) {
    this.file = file;
    this.rules = rules;
    this.severity = severity;
  }

  List<Finding> find(List<Suppression> suppressions) {
    // In a broken file rules hold back, so their silence says nothing.
    if (file.tree().problems().isEmpty()) {
      suppressions.stream().filter(Suppression::isOurs).forEach(this::check);
    }
    return findings;
  }

  private void check(Suppression suppression) {
    Directive directive = suppression.directive();
    if (directive.names().isEmpty()) {
      if (suppression.hidden().isEmpty()
          && Rules.infos().stream()
              .allMatch(info -> info.defaultSeverity() == Severity.OFF || ran(info))) {
        report(directive.range(), "this comment suppresses nothing; remove it", removal(directive));
      }
      return;
    }
    List<String> kept = new ArrayList<>();
    List<String> stale = new ArrayList<>();
    for (Directive.Name name : directive.names()) {
      String code = name.text().toLowerCase(Locale.ROOT);
      RuleInfo info = Rules.info(code);
      if (info == null) {
        report(
            name.range(),
            "unknown rule '"
                + name.text()
                + "' in this comment"
                + Spelling.didYouMean(Spelling.closest(code, Rules.codes())),
            List.of());
      }
      boolean unneeded =
          info != null
              && ran(info)
              && !suppression.hidden().contains(code)
              && !suppression.hidden().contains(MovedCodes.twin(code))
              && !code.equals(UnusedIgnore.INFO.code());
      (unneeded ? stale : kept).add(name.text());
    }
    if (!stale.isEmpty()) {
      Range list =
          new Range(
              directive.names().get(0).range().start(),
              directive.names().get(directive.names().size() - 1).range().end());
      String quoted = "'" + String.join("' or '", stale) + "'";
      report(
          kept.isEmpty() ? directive.range() : list,
          "there is no "
              + quoted
              + " finding here to suppress; remove "
              + (kept.isEmpty() ? "the comment" : "it from the list"),
          kept.isEmpty()
              ? removal(directive)
              : List.of(
                  new Fix(
                      "Remove the unused codes",
                      List.of(new TextEdit(list, String.join(", ", kept))),
                      true)));
    }
  }

  private boolean ran(RuleInfo info) {
    return rules.severity(info.code(), info.defaultSeverity()) != Severity.OFF;
  }

  /** Whatever else the comment says is kept. */
  private List<Fix> removal(Directive directive) {
    String text = file.text();
    LineIndex lines = file.lines();
    int line = lines.lineOf(directive.range().start());
    int start = directive.range().start();
    String rest = text.substring(directive.range().end(), directive.comment().end()).strip();
    TextEdit edit;
    if (!rest.isEmpty()) {
      edit =
          new TextEdit(
              new Range(start, directive.comment().end()),
              rest.startsWith("#") ? rest : "# " + rest);
    } else {
      while (start > lines.lineStart(line) && Character.isWhitespace(text.charAt(start - 1))) {
        start--;
      }
      edit =
          new TextEdit(
              new Range(
                  start,
                  start == lines.lineStart(line)
                      ? lines.lineStart(line + 1)
                      : directive.comment().end()),
              "");
    }
    return List.of(new Fix("Remove the unused suppression", List.of(edit), true));
  }

  private void report(Range range, String message, List<Fix> fixes) {
    findings.add(new Finding(UnusedIgnore.INFO.code(), severity, range, message, List.of(), fixes));
  }
}
