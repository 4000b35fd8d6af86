package plausi.semantic;

import plausi.infer.values.Presence;
import plausi.infer.values.Value;

/** Why a use is unknown, or why a line that would raise is excused. */
public enum Reason {
  UNKNOWN_VALUE("the value is not known"),
  PARTLY_KNOWN("the value is only partly known"),
  UNREADABLE("the value comes from code that cannot be read"),
  OPAQUE("the object has a base or a part that cannot be read"),
  HOOKED("the object has a __getattr__"),
  MAYBE_SET("the name is set on an object that may be this one"),
  FILLED("the object is given attributes whose names are computed"),
  UNFINISHED("the class may be meant for subclasses that the project lacks"),
  MANY_MISSING("the object lacks so many names that it must be filled in unseen"),
  UNKNOWN_SIGNATURE("the callee's parameters are not known"),
  REPLACED("something may replace the attribute"),
  OVERRIDDEN("a subclass may take the call"),
  CONTRADICTED("the source contradicts an annotation or a stub"),
  DEAD_CODE("the line never runs on this Python"),
  EXPECTED("the code expects the exception"),
  DEFERRED("Python does not evaluate this annotation"),
  PROBED("the code tests for the name first"),
  OTHER_ENVIRONMENT("the line is for another version or platform"),
  FALLBACK("the line is a fallback for another version"),
  TESTED("a test may be doing this on purpose");

  private final String text;

  Reason(String text) {
    this.text = text;
  }

  public String text() {
    return text;
  }

  /** Why a value is not enough to judge by. */
  static Reason of(Value value) {
    return value.isUnreadable()
        ? UNREADABLE
        : value.possibilities().isEmpty() ? UNKNOWN_VALUE : PARTLY_KNOWN;
  }

  /** Why a name that an object's class lacks is no fault. */
  static Reason of(Value receiver, Presence presence) {
    return receiver.possibilities().isEmpty()
        ? of(receiver)
        : switch (presence) {
          case OPAQUE -> OPAQUE;
          case HOOKED -> HOOKED;
          case MAYBE_SET, UNLIKELY -> MAYBE_SET;
          case DYNAMIC -> FILLED;
          case UNFINISHED -> UNFINISHED;
          case PRESENT, ABSENT -> of(receiver);
        };
  }
}
