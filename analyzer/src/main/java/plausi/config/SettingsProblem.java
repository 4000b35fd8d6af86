package plausi.config;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A setting that could not be used, and was left out.
 *
 * @param file null for editor settings and flags
 * @param line counted from 1; 0 when there is no file
 */
public record SettingsProblem(@Nullable Path file, int line, String message) {
  @Override
  public String toString() {
    return file == null ? message : file + ":" + line + ": " + message;
  }
}
