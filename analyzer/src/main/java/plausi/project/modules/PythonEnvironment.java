package plausi.project.modules;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.config.PythonVersion;

/**
 * A Python installation or virtual environment, as far as its files describe it.
 *
 * @param prefix its folder; null when no environment is known, and then no import is missing
 * @param library the folders of its standard library, compiled modules included
 * @param sites the folders of its installed packages, in the order that Python searches them
 * @param reason why this one was chosen, or why none was, as a phrase for the user
 * @param problem what is wrong with the environment that the user asked for, if anything
 */
public record PythonEnvironment(
    @Nullable Path prefix,
    @Nullable Path interpreter,
    @Nullable PythonVersion version,
    List<Path> library,
    List<Path> sites,
    String reason,
    @Nullable String problem) {

  static PythonEnvironment unknown(String reason, @Nullable String problem) {
    return new PythonEnvironment(null, null, null, List.of(), List.of(), reason, problem);
  }

  public boolean isKnown() {
    return prefix != null;
  }

  /** One line for the user, such as "/app/.venv (Python 3.13), named by VIRTUAL_ENV". */
  public String describe() {
    if (prefix == null) {
      return "none: " + reason;
    }
    return prefix + (version == null ? "" : " (Python " + version + ")") + ", " + reason;
  }
}
