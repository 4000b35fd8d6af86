package plausi.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Where a project starts, and how much below that belongs to it.
 *
 * @param packagesOnly it is no project's root, such as a home folder, so only its own files and
 *     packages are read
 */
record ProjectRoot(Path path, boolean packagesOnly) {
  static ProjectRoot ofFolder(Path folder) {
    return new ProjectRoot(
        folder,
        folder.getParent() == null || folder.toString().equals(System.getProperty("user.home")));
  }

  /** The root for a file that no folder or project holds: the folder above its package. */
  static ProjectRoot ofLoneFile(Path file) {
    Path own = Objects.requireNonNullElse(file.getParent(), file);
    while (isPackage(own) && own.getParent() != null) {
      own = own.getParent();
    }
    return new ProjectRoot(own, true);
  }

  boolean leavesOut(Path entry) {
    return packagesOnly
        && path.equals(entry.getParent())
        && Files.isDirectory(entry)
        && !isPackage(entry);
  }

  private static boolean isPackage(Path folder) {
    return Files.exists(folder.resolve("__init__.py"));
  }
}
