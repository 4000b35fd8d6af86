package plausi.workspace.suppression;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.rules.Finding;
import plausi.text.Range;

/** A directive at work in one check of a file. */
final class Suppression {
  private final Directive directive;
  private final Reach reach;
  private final Set<String> hidden = new HashSet<>();
  private @Nullable Range covered;

  Suppression(Directive directive, Reach reach) {
    this.directive = directive;
    this.reach = reach;
  }

  Directive directive() {
    return directive;
  }

  boolean isOurs() {
    return directive.tool() == Directive.Tool.PLAUSI;
  }

  /** The codes of the findings that it has hidden so far. */
  Set<String> hidden() {
    return hidden;
  }

  boolean covers(Finding finding) {
    if (!directive.concerns(finding.code())) {
      return false;
    }
    if (covered == null) {
      covered = reach.of(directive);
    }
    return covered.touches(finding.range().start());
  }
}
