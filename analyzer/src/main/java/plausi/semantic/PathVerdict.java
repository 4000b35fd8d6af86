package plausi.semantic;

import java.util.List;
import plausi.text.Location;
import plausi.text.Range;

/**
 * A line that raises on a path which can be shown.
 *
 * @param trace the way there, in order
 */
public record PathVerdict(Kind kind, Range range, String message, Crash crash, List<Stop> trace) {
  /** What goes wrong, and on what evidence. */
  public enum Kind {
    /** None, on a path that the code provides for. */
    NONE,
    /** None, if a call finds nothing or some tests go a certain way. */
    POSSIBLE_NONE,
    /** Unbound after an exception, or when a local function is called. */
    UNBOUND,
    /** Unbound after a branch that may never be taken. */
    UNBOUND_ON_BRANCH,
    MISSING_KEY,
    UNSET_ATTRIBUTE
  }

  /** One place on the way. */
  public record Stop(Location location, String message) {}
}
