package plausi.cli.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.cli.terminal.Terminal;
import plausi.config.SettingsFile;

/** Finds the project around a path that was named on the command line. */
final class ProjectRoots {
  private static final List<String> MARKERS =
      List.of(SettingsFile.PYPROJECT, "setup.py", "setup.cfg", ".git", ".hg");

  /** How much of a root is read as context for the paths that were named. */
  enum Extent {
    /** A file marks it as a project: all of it. */
    WHOLE,
    /** It is only a guess: all of it, if it is small. */
    IF_SMALL,
    /** It holds unrelated things: only the packages of the paths named. */
    PACKAGES
  }

  record Root(Path folder, Extent extent) {}

  private final Path workingFolder;
  private final List<Path> commonFolders = new ArrayList<>();

  ProjectRoots(Terminal terminal) {
    workingFolder = terminal.workingFolder();
    for (String variable : List.of("HOME", "USERPROFILE", "TMPDIR", "TEMP")) {
      String value = terminal.environment().getOrDefault(variable, "");
      if (!value.isEmpty()) {
        commonFolders.add(terminal.resolve(value));
      }
    }
    for (String folder :
        List.of(
            System.getProperty("user.home"),
            System.getProperty("java.io.tmpdir"),
            "/tmp",
            "/var/tmp",
            "/private/tmp")) {
      commonFolders.add(terminal.resolve(folder));
    }
  }

  Root around(Path path) {
    Path start = Files.isDirectory(path) ? path : parent(path);
    Path marked = null;
    boolean belowWorkingFolder = false;
    for (Path folder = start; !isCommon(folder); folder = parent(folder)) {
      if (SettingsFile.in(folder) != null) {
        return new Root(folder, Extent.WHOLE);
      }
      marked = marked == null && isMarked(folder) ? folder : marked;
      belowWorkingFolder |= folder.equals(workingFolder);
      if (Files.exists(folder.resolve(".git"))) {
        break;
      }
    }
    if (marked != null) {
      return new Root(marked, Extent.WHOLE);
    }
    Path top = topPackage(start);
    Path base = top == null ? start : parent(top);
    Path guess = belowWorkingFolder && base.startsWith(workingFolder) ? workingFolder : base;
    return new Root(guess, isCommon(guess) ? Extent.PACKAGES : Extent.IF_SMALL);
  }

  /** The outermost package that a folder is part of. */
  static @Nullable Path topPackage(Path start) {
    Path top = null;
    for (Path folder = start;
        folder.getParent() != null && isPackage(folder);
        folder = parent(folder)) {
      top = folder;
    }
    return top;
  }

  static Path parent(Path path) {
    Path parent = path.getParent();
    return parent == null ? path : parent;
  }

  /**
   * A home, temporary or library folder is no project, even with a repository of dotfiles in it.
   */
  private boolean isCommon(Path folder) {
    if (folder.getParent() == null
        || folder.endsWith("site-packages")
        || folder.endsWith("dist-packages")) {
      return true;
    }
    for (Path common : commonFolders) {
      if (common.startsWith(folder)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isMarked(Path folder) {
    for (String marker : MARKERS) {
      // Inside a package, setup.py is just a module.
      if (Files.exists(folder.resolve(marker))
          && !(marker.equals("setup.py") && isPackage(folder))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isPackage(Path folder) {
    return Files.exists(folder.resolve("__init__.py"))
        || Files.exists(folder.resolve("__init__.pyi"));
  }
}
