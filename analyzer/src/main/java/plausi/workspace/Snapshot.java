package plausi.workspace;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import plausi.project.Origin;
import plausi.project.modules.Modules;
import plausi.rules.Finding;

/**
 * A workspace's projects and open files. It holds still for as long as the call that it was passed
 * to, and must not be kept beyond that.
 */
public final class Snapshot {
  private final Gate gate;
  private final WorkspaceListener listener;
  private final List<LiveProject> live = new CopyOnWriteArrayList<>();

  /** The one edited last comes last. */
  private final Map<Path, Buffer> buffers = new LinkedHashMap<>();

  private final Map<Path, LiveProject> owners = new HashMap<>();
  private WorkspaceOptions options = WorkspaceOptions.NONE;

  Snapshot(Gate gate, WorkspaceListener listener) {
    this.gate = gate;
    this.listener = listener;
  }

  /** The editor's copy of a file, if it is open. */
  public @Nullable Buffer buffer(Path file) {
    return buffers.get(file);
  }

  /** One for each folder, and one for each place that has open files outside them. */
  public List<Project> projects() {
    return live.stream().map(LiveProject::project).toList();
  }

  /** The files of a project that have been indexed so far, in order. */
  public List<Path> files(Project project) {
    return live.stream()
        .filter(each -> each.project().equals(project))
        .flatMap(each -> each.onDisk().stream())
        .toList();
  }

  /** The project that a file is checked in. Every open file has one. */
  public @Nullable Project projectOf(Path file) {
    LiveProject owner = ownerOf(file);
    return owner == null ? null : owner.project();
  }

  /** What to show for a file: nothing for a library's, or for one that the settings leave out. */
  public List<Finding> findings(Path file) {
    Project project = projectOf(file);
    return project == null || isLibrary(project, file) || !project.settings().isIncluded(file)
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

  /** Any thread may read this list at any time. */
  List<LiveProject> live() {
    return live;
  }

  Collection<Path> openFiles() {
    return buffers.keySet();
  }

  boolean isIndexed() {
    return live.stream().allMatch(LiveProject::isIndexed);
  }

  /** Whether a file that is not open is reported on. */
  boolean checksClosed(Path file) {
    LiveProject owner =
        options.checkClosedFiles() && !buffers.containsKey(file) ? ownerOf(file) : null;
    return owner != null && owner.isFolder() && owner.onDisk().contains(file);
  }

  boolean checksClosedFiles() {
    return options.checkClosedFiles();
  }

  void configure(WorkspaceOptions changed) {
    boolean sameFolders = changed.folders().keySet().equals(options.folders().keySet());
    options = changed;
    if (!sameFolders) {
      List<Buffer> open = new ArrayList<>(buffers.values());
      List.copyOf(live).stream()
          .filter(project -> !project.isFolder() || !changed.folders().containsKey(project.root()))
          .forEach(this::drop);
      owners.clear();
      changed
          .folders()
          .forEach(
              (root, overrides) -> {
                if (live.stream().noneMatch(project -> project.root().equals(root))) {
                  add(ProjectRoot.ofFolder(root), overrides);
                }
              });
      open.forEach(this::put);
    }
    for (LiveProject project : live) {
      project.setOverrides(
          changed.folders().getOrDefault(project.root(), changed.otherOverrides()));
      project.indexer().setEditorWatches(project.isFolder() && changed.editorWatchesFiles());
    }
  }

  void put(Buffer buffer) {
    Path file = buffer.path();
    buffers.remove(file);
    buffers.put(file, buffer);
    LiveProject owner = owners.computeIfAbsent(file, this::adopt);
    for (LiveProject project : live) {
      if (project.equals(owner) || (project.isFolder() && file.startsWith(project.root()))) {
        project.show(file, buffer.text());
      }
    }
  }

  void close(Path file) {
    buffers.remove(file);
    owners.remove(file);
    for (LiveProject project : live) {
      if (project.isFolder() || owners.containsValue(project)) {
        project.hide(file);
      } else {
        drop(project);
      }
    }
  }

  private @Nullable LiveProject ownerOf(Path file) {
    LiveProject owner = owners.get(file);
    if (owner != null) {
      return owner;
    }
    for (LiveProject project : live) {
      if (project.isFolder()
          && file.startsWith(project.root())
          && (owner == null || project.root().startsWith(owner.root()))) {
        owner = project;
      }
    }
    return owner != null
        ? owner
        : live.stream()
            .filter(project -> isLibrary(project.project(), file))
            .findFirst()
            .orElse(null);
  }

  private LiveProject adopt(Path file) {
    LiveProject owner = ownerOf(file);
    if (owner != null) {
      return owner;
    }
    ProjectRoot root = ProjectRoot.around(file);
    return live.stream()
        .filter(project -> project.root().equals(root.path()))
        .findFirst()
        .orElseGet(() -> add(root, options.otherOverrides()));
  }

  private LiveProject add(ProjectRoot root, Map<String, Object> overrides) {
    LiveProject project = new LiveProject(root, overrides, gate, listener);
    live.add(project);
    project.indexer().start();
    return project;
  }

  private void drop(LiveProject project) {
    project.indexer().stop();
    live.remove(project);
  }
}
