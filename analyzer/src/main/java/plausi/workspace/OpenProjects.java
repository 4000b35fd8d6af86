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

/** Opens and closes projects as folders and files come and go, and gives each file to its own. */
final class OpenProjects {
  private final Gate gate;
  private final WorkspaceListener listener;
  private final List<LiveProject> live = new CopyOnWriteArrayList<>();

  /** The one edited last comes last. */
  private final Map<Path, Buffer> buffers = new LinkedHashMap<>();

  private final Map<Path, LiveProject> owners = new HashMap<>();
  private WorkspaceOptions options = WorkspaceOptions.NONE;

  OpenProjects(Gate gate, WorkspaceListener listener) {
    this.gate = gate;
    this.listener = listener;
  }

  @Nullable Buffer buffer(Path file) {
    return buffers.get(file);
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

  @Nullable LiveProject ownerOf(Path file) {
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
            .filter(project -> Snapshot.isLibrary(project.project(), file))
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
