package plausi.project;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an import names. Equal resolutions mean the same module. */
public sealed interface Resolution {
  /**
   * A module that can be read.
   *
   * @param file its stub if it has one, else its source; null for a namespace package
   * @param implementation the source that a stub describes, where that is on disk
   * @param folders where its submodules are; empty unless it is a package
   */
  record Found(
      String name,
      @Nullable Path file,
      @Nullable Path implementation,
      List<Path> folders,
      Origin origin)
      implements Resolution {
    /** The file to read. The project's own source is truer than its stub. */
    public @Nullable Path fileToRead() {
      return origin == Origin.PROJECT && implementation != null ? implementation : file;
    }
  }

  /** A module that exists, or may, but cannot be read: compiled, or the environment is unknown. */
  record Opaque() implements Resolution {}

  /** A module that is certainly absent. */
  record Missing() implements Resolution {}
}
