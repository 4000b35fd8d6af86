package plausi.rules;

import java.util.List;
import plausi.config.Severity;
import plausi.text.Location;
import plausi.text.Range;

/** One thing a rule reports. */
public record Finding(
    String code,
    Severity severity,
    Range range,
    String message,
    List<Related> related,
    List<Fix> fixes) {
  /** Another place that explains a finding. */
  public record Related(Location location, String message) {}
}
