package plausi.workspace.suppression;

import java.util.ArrayList;
import java.util.List;
import plausi.config.RuleSelection;
import plausi.config.Severity;
import plausi.rules.Checker;
import plausi.rules.Finding;
import plausi.rules.UnusedIgnore;
import plausi.scope.ParsedFile;
import plausi.text.Range;

/** Applies a file's suppression comments to its findings. */
public final class Suppressions {
  private Suppressions() {}

  /** Drops the findings that comments hide, and adds those of {@code unused-ignore}. */
  public static List<Finding> apply(ParsedFile file, List<Finding> findings, RuleSelection rules) {
    Severity unusedSeverity =
        rules.severity(UnusedIgnore.INFO.code(), UnusedIgnore.INFO.defaultSeverity());
    if (findings.isEmpty() && unusedSeverity == Severity.OFF) {
      return findings;
    }
    List<Suppression> suppressions = read(file);
    if (suppressions.isEmpty()) {
      return findings;
    }
    List<Finding> kept = new ArrayList<>();
    for (Finding finding : findings) {
      if (!hide(suppressions, finding)) {
        kept.add(finding);
      }
    }
    if (unusedSeverity != Severity.OFF) {
      // A stale comment must not excuse itself, so only naming this rule hides it.
      List<Suppression> naming =
          suppressions.stream()
              .filter(each -> each.isOurs() && !each.directive().names().isEmpty())
              .toList();
      for (Finding finding : new StaleComments(file, rules, unusedSeverity).find(suppressions)) {
        if (!hide(naming, finding)) {
          kept.add(finding);
        }
      }
      kept.sort(Checker.ORDER);
    }
    return kept;
  }

  private static List<Suppression> read(ParsedFile file) {
    List<Suppression> found = new ArrayList<>();
    Reach reach = new Reach(file);
    for (Range comment : file.tree().comments()) {
      if (mayBeDirective(file.text(), comment)) {
        for (Directive directive : Directive.parse(file.text(), comment)) {
          found.add(new Suppression(directive, reach));
        }
      }
    }
    return found;
  }

  /** Keeps regular expressions away from ordinary comments, since this runs at every keystroke. */
  private static boolean mayBeDirective(String text, Range comment) {
    for (int at = comment.start() + 1; at < comment.end(); at++) {
      char c = text.charAt(at);
      if (c == ':' || ((c == 'q' || c == 'Q') && text.regionMatches(true, at - 2, "noqa", 0, 4))) {
        return true;
      }
    }
    return false;
  }

  private static boolean hide(List<Suppression> suppressions, Finding finding) {
    boolean hidden = false;
    boolean disabled = false;
    for (Suppression suppression : suppressions) {
      if (!suppression.covers(finding)) {
        continue;
      }
      if (suppression.directive().tool() == Directive.Tool.PYLINT) {
        // The last word on a check counts, since a later comment may enable it again.
        disabled = suppression.directive().action() != Directive.Action.ENABLE;
      } else {
        suppression.hidden().add(finding.code());
        hidden = true;
      }
    }
    return hidden || disabled;
  }
}
