package plausi.infer;

/**
 * What a data pack can say of a name in a library. Each is a key of the pack, in lower case with
 * hyphens.
 */
public enum Trait {
  /** A decorator that marks a function, and hands it back. */
  KEEPS_FUNCTION,
  /** A decorator that leaves the names of a class's members as they are. */
  KEEPS_CLASS,
  /** A decorator that makes a method abstract. */
  MARKS_ABSTRACT,
  /** A callable that always raises or exits, though its stub or source may not show that. */
  NEVER_RETURNS,
  /** A manager, callable or decorator under which an exception is meant to be raised. */
  EXPECTS_EXCEPTION,
  /** A decorator that has a test run in some environments only. */
  SKIPS_TEST,
  /** A package that runs tests. */
  TEST_FRAMEWORK,
  /** A value or function that tells one interpreter, platform or installation from another. */
  DESCRIBES_ENVIRONMENT,
  ALWAYS_TRUE,
  ALWAYS_FALSE,
  /** A flag that only type checkers take for true. */
  TYPING_FLAG,
  /** A callable that sets attributes, with computed names, on an object that it is given. */
  FILLS_ARGUMENT,
  /** A class that calls the function it is given with its {@code args} and {@code kwargs}. */
  CALLS_TARGET,
  /** A function whose stub lists all the keywords that its source passes on. */
  EXACT_STUB,
  /** A function that takes kinds of value which its stub leaves out. */
  LOOSER_THAN_STUB,
  /** A class whose instances users give attributes of their own, named in strings. */
  TAKES_EXTRAS,
  /** A class whose subclasses take calls that their stubs refuse. */
  LENIENT_CONSTRUCTOR,
  /** A class that does not work unless its {@code __init__} has run. */
  NEEDS_INIT,
  /** A module's variable that tools add, and that its stub lacks. */
  SET_BY_TOOLS,
  /** A builtin of another version of Python. */
  OTHER_VERSIONS_BUILTIN,
  /** The bare name of a special method that only Python 2 calls. */
  PYTHON_2_METHOD,
  /** The bare name of a method that a test runner calls with the class in place of an instance. */
  RECEIVES_CLASS
}
