package plausi.cli.check;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import plausi.cli.terminal.Terminal;
import plausi.workspace.ProjectBoundaries;
import plausi.workspace.ProjectBoundaries.Boundary;

/** Finds the project around a path that was named on the command line. */
final class ProjectRoots {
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
  private final ProjectBoundaries boundaries;

  ProjectRoots(Terminal terminal, ProjectBoundaries boundaries) {
    this.workingFolder = terminal.workingFolder();
    this.boundaries = boundaries;
  }

  Root around(Path path) {
    Path start = Files.isDirectory(path) ? path : parent(path);
    Boundary marked = boundaries.around(start);
    if (marked != null) {
      return new Root(marked.root(), Extent.WHOLE);
    }
    boolean belowWorkingFolder = false;
    for (Path folder = start; !boundaries.isCommon(folder); folder = parent(folder)) {
      belowWorkingFolder |= folder.equals(workingFolder);
    }
    Path top = topPackage(start);
    Path base = top == null ? start : parent(top);
    Path guess = belowWorkingFolder && base.startsWith(workingFolder) ? workingFolder : base;
    return new Root(guess, boundaries.isCommon(guess) ? Extent.PACKAGES : Extent.IF_SMALL);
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

  private static boolean isPackage(Path folder) {
    return Files.exists(folder.resolve("__init__.py"))
        || Files.exists(folder.resolve("__init__.pyi"));
  }
}
