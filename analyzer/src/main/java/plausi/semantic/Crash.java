package plausi.semantic;

import java.util.List;

/**
 * What a rule predicts, from which {@link Excuses} decides whether the line is a bug.
 *
 * @param exceptions builtin exceptions, of which the line raises one
 * @param name the variable or attribute that is missing; empty for other faults
 */
public record Crash(List<String> exceptions, Basis basis, String name) {
  /**
   * What the prediction rests on, and so where else the line might work. Each includes those before
   * it.
   */
  public enum Basis {
    /** The project's own code, which is the same everywhere. */
    PROJECT,
    /** How this interpreter behaves. */
    INTERPRETER,
    /** What this version of a library has. */
    LIBRARY,
    /** The lack of a builtin that other versions of Python have. */
    BUILTINS
  }

  public static final Crash TYPE_ERROR = of("TypeError");

  /** A fault of the language's own operations. */
  public static Crash of(String... exceptions) {
    return new Crash(List.of(exceptions), Basis.INTERPRETER, "");
  }

  public Crash on(Basis other) {
    return new Crash(exceptions, other, name);
  }

  public Crash lacking(String missing) {
    return new Crash(exceptions, basis, missing);
  }
}
