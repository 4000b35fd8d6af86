package plausi.cli.report;

import java.util.List;
import plausi.config.Severity;

/**
 * A finding, ready to print.
 *
 * @param fixable whether {@code --fix} would repair it
 * @param identity what stays the same when its line moves; empty unless the format needs it
 */
public record Entry(
    Place place,
    Severity severity,
    String code,
    String message,
    List<Note> notes,
    boolean fixable,
    String identity) {
  /** Another place that explains a finding. */
  public record Note(Place place, String message) {}
}
