package plausi.workspace.suppression;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import plausi.checker.Checker;
import plausi.config.RuleSelection;
import plausi.config.Severity;
import plausi.index.ParsedFile;
import plausi.rules.Finding;
import plausi.rules.UnusedIgnore;
import plausi.text.Range;

/** Applies a file's suppression comments to its findings. */
public final class Suppressions {
  private Suppressions() {}

  /**
   * Drops from sorted findings those that comments hide, and adds those of {@code unused-ignore}.
   */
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
    List<Finding> kept = unhidden(findings, suppressions);
    if (unusedSeverity != Severity.OFF) {
      // A stale comment must not excuse itself, so only naming this rule hides it.
      List<Suppression> naming =
          suppressions.stream()
              .filter(each -> each.isOurs() && !each.directive().names().isEmpty())
              .toList();
      List<Finding> stale = new StaleComments(file, rules, unusedSeverity).find(suppressions);
      kept.addAll(unhidden(stale.stream().sorted(Checker.ORDER).toList(), naming));
      kept.sort(Checker.ORDER);
    }
    return kept;
  }

  /** In the order in which they start to apply. */
  private static List<Suppression> read(ParsedFile file) {
    List<Directive> directives = new ArrayList<>();
    for (Range comment : file.tree().comments()) {
      if (mayBeDirective(file.text(), comment)) {
        directives.addAll(Directive.parse(file.text(), comment));
      }
    }
    List<Suppression> found = new ArrayList<>();
    if (!directives.isEmpty()) {
      Coverage coverage = new Coverage(file, directives);
      for (Directive directive : directives) {
        Range covered = coverage.of(directive);
        if (covered != null) {
          found.add(new Suppression(directive, covered, new HashSet<>()));
        }
      }
      found.sort(Comparator.comparingInt(each -> each.covered().start()));
    }
    return found;
  }

  /** Both lists are sorted, so each finding meets only the comments that cover it. */
  private static List<Finding> unhidden(List<Finding> findings, List<Suppression> suppressions) {
    List<Finding> kept = new ArrayList<>();
    List<Suppression> covering = new ArrayList<>();
    int next = 0;
    for (Finding finding : findings) {
      int offset = finding.range().start();
      while (next < suppressions.size() && suppressions.get(next).covered().start() <= offset) {
        covering.add(suppressions.get(next++));
      }
      covering.removeIf(each -> each.covered().end() < offset);
      if (!hide(covering, finding)) {
        kept.add(finding);
      }
    }
    return kept;
  }

  /** Spares most comments the parsing, since this runs at every keystroke. */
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
      if (!suppression.directive().concerns(finding.code())) {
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
