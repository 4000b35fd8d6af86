package plausi.cli.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.Severity;

/**
 * A finding, ready to print.
 *
 * @param fixable whether {@code --fix} would repair it
 * @param identity empty unless the format needs it
 * @param module what a failed import lacks; null for other findings
 */
public record Entry(
    Place place,
    Severity severity,
    String code,
    String message,
    List<Note> notes,
    boolean fixable,
    Identity identity,
    @Nullable Missing module) {
  /**
   * What stays the same when a finding's line moves.
   *
   * @param lineHash as GitHub computes it; empty where that is of no use
   */
  public record Identity(String text, String lineHash) {
    public static final Identity NONE = new Identity("", "");
  }

  /**
   * The outermost module of an import that cannot be found.
   *
   * @param own it belongs in the project, so no other environment would have it
   */
  public record Missing(String name, boolean own) {}

  public FindingKind kind() {
    FindingKind kind = FindingKind.of(code, severity);
    return kind == FindingKind.MISSING_MODULE && module != null && module.own
        ? FindingKind.LIKELY_CRASH
        : kind;
  }

  /** Another place that explains a finding. */
  public record Note(Place place, String message) {}
}
