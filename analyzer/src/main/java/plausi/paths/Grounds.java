package plausi.paths;

/** What in the code shows that a path to a fault exists, from the most telling to the least. */
public enum Grounds {
  /** The value is written out, and fails whenever the line runs. */
  WRITTEN,
  /** A handler is there for the failure of what would have set it. */
  HANDLER,
  /** The call that would have set it fails, and clean-up code runs. */
  FAILED_CALL,
  /** A branch is written for the case that it is None. */
  TESTED,

  /** A test guards other code against a None that its source can give, but not this use. */
  TESTED_OPTIONAL,
  /** A written branch, or a silent handler, does not set it, though its siblings do. */
  BRANCH,
  /** None is assigned to it. */
  ASSIGNED,

  /** Only an {@code if} without an {@code else} sets it. */
  NO_ELSE,
  /** None is a parameter's default. */
  DEFAULT,
  /** A test guards other code against None, though nothing shows that None can come. */
  TESTED_ELSEWHERE,
  /** It is the result of a function that may return None. */
  RESULT
}
