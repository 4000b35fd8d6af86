package plausi.workspace;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import plausi.project.Origin;
import plausi.project.modules.Modules;
import plausi.rules.Finding;

/**
 * A workspace's projects and open files. It holds still for as long as the call that it was passed
 * to, and must not be kept beyond that.
 */
public final class Snapshot {
  private final OpenProjects open;

  Snapshot(OpenProjects open) {
    this.open = open;
  }

  /** The editor's copy of a file, if it is open. */
  public @Nullable Buffer buffer(Path file) {
    return open.buffer(file);
  }

  /** The open projects that lie in no other, which between them index every file. */
  public List<Project> projects() {
    return open.live().stream()
        .filter(each -> open.live().stream().noneMatch(other -> covers(other, each)))
        .map(LiveProject::project)
        .toList();
  }

  private static boolean covers(LiveProject outer, LiveProject inner) {
    return !outer.equals(inner)
        && outer.place().script() == null
        && outer.onDisk().containsAll(inner.onDisk())
        && inner.root().startsWith(outer.root())
        && (inner.place().script() != null || !inner.root().equals(outer.root()));
  }

  /** The files of a project that have been indexed so far, in order. */
  public List<Path> files(Project project) {
    return open.live().stream()
        .filter(each -> each.project().equals(project))
        .flatMap(each -> each.onDisk().stream())
        .toList();
  }

  /** The project that a file is checked in. Every open file has one. */
  public @Nullable Project projectOf(Path file) {
    LiveProject owner = open.ownerOf(file);
    return owner == null ? null : owner.project();
  }

  /** The project to search for the uses of a file's names: the outermost that indexes it. */
  public @Nullable Project widestProjectOf(Path file) {
    LiveProject widest = open.widestOf(file);
    return widest == null ? null : widest.project();
  }

  /** What to show for a file: nothing for a library's, or for one that the settings leave out. */
  public List<Finding> findings(Path file) {
    Project project = projectOf(file);
    return project == null
            || isLibrary(project, file)
            || !project.settings().isIncluded(file)
            || !open.folderIncludes(file)
        ? List.of()
        : project.findings(file);
  }

  /** Whether a file belongs to the standard library or an installed package. */
  public static boolean isLibrary(Project project, Path file) {
    Path ownPart = file.startsWith(project.root()) ? project.root().relativize(file) : file;
    for (Path name : ownPart) {
      if (name.endsWith("site-packages") || name.endsWith("dist-packages")) {
        return true;
      }
    }
    return Modules.isBundled(file)
        || project.program().modules().moduleOf(file).origin() == Origin.STANDARD_LIBRARY;
  }
}
