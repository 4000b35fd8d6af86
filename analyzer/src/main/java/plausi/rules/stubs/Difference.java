package plausi.rules.stubs;

import org.jspecify.annotations.Nullable;
import plausi.text.Location;
import plausi.text.Range;

/**
 * One way in which a stub disagrees with its code.
 *
 * @param subject the dotted name within the module; empty for the module itself
 * @param message continues a sentence that starts with the subject
 * @param inStub the name in the stub, or the class that lacks it
 * @param inCode null if the code has no such place
 */
public record Difference(
    Kind kind, String subject, String message, Range inStub, @Nullable Location inCode) {
  /** What differs. */
  public enum Kind {
    NOT_IN_STUB,
    NOT_IN_CODE,
    POSITIONAL_ONLY,
    DEFAULT_VALUE,
    PROPERTY,
    OTHER
  }
}
