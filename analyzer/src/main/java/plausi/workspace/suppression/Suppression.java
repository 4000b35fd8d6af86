package plausi.workspace.suppression;

import java.util.Set;
import plausi.text.Range;

/**
 * A directive at work in one check of a file.
 *
 * @param hidden the codes of the findings that it has hidden so far
 */
record Suppression(Directive directive, Range covered, Set<String> hidden) {
  boolean isOurs() {
    return directive.tool() == Directive.Tool.PLAUSI;
  }
}
