package plausi.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * Where a project starts, and how much below that belongs to it.
 *
 * @param isFolder the editor named it, as opposed to its being found around a lone file
 * @param packagesOnly it is no project's root, such as a home folder, so only its own files and
 *     packages are read
 */
record ProjectRoot(Path path, boolean isFolder, boolean packagesOnly) {
  private static final List<String> MARKERS =
      List.of("plausi.toml", "pyproject.toml", "setup.py", "setup.cfg", ".git");

  static ProjectRoot ofFolder(Path folder) {
    return new ProjectRoot(folder, true, holdsEverything(folder));
  }

  /** The root for a file outside every folder: its project's, else the folder above its package. */
  static ProjectRoot around(Path file) {
    Path own = Objects.requireNonNullElse(file.getParent(), file);
    for (Path folder = own;
        folder != null && !holdsEverything(folder);
        folder = folder.getParent()) {
      if (MARKERS.stream().map(folder::resolve).anyMatch(Files::exists)) {
        return new ProjectRoot(folder, false, false);
      }
    }
    while (isPackage(own) && own.getParent() != null) {
      own = own.getParent();
    }
    return new ProjectRoot(own, false, true);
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

  private static boolean holdsEverything(Path folder) {
    return folder.getParent() == null || folder.toString().equals(System.getProperty("user.home"));
  }
}
