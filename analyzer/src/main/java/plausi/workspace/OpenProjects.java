package plausi.workspace;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import plausi.workspace.WorkspaceLayout.Place;

/** Opens and closes projects as folders and files come and go, and gives each file to its own. */
final class OpenProjects {
  private final Gate gate;
  private final WorkspaceListener listener;
  private final List<LiveProject> live = new CopyOnWriteArrayList<>();

  /** The one edited last comes last. */
  private final Map<Path, Buffer> buffers = new LinkedHashMap<>();

  private final Map<Path, LiveProject> owners = new HashMap<>();

  /** For each file that is reported on even while it is closed. */
  private final Map<Path, LiveProject> ownersOnDisk = new LinkedHashMap<>();

  private WorkspaceOptions options = WorkspaceOptions.NONE;
  private WorkspaceLayout layout = new WorkspaceLayout(options);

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

  /** The files that are reported on whether or not they are open. */
  Collection<Path> checkedOnDisk() {
    return ownersOnDisk.keySet();
  }

  /** Whether a file that is not open is reported on. */
  boolean checksClosed(Path file) {
    return ownersOnDisk.containsKey(file) && !buffers.containsKey(file);
  }

  boolean checksClosedFiles() {
    return options.checkClosedFiles();
  }

  /** Whether the settings of the editor's folder want a file's findings, nested project or not. */
  boolean folderIncludes(Path file) {
    Path folder = layout.folderOf(file);
    Place place = folder == null ? null : layout.folders().get(folder);
    return place == null
        || live.stream()
            .filter(project -> project.place().equals(place))
            .allMatch(project -> project.project().settings().isIncluded(file));
  }

  void configure(WorkspaceOptions changed) {
    boolean sameSettings =
        changed.folders().equals(options.folders())
            && changed.otherOverrides().equals(options.otherOverrides());
    options = changed;
    List<LiveProject> before = List.copyOf(live);
    rearrange();
    for (LiveProject project : live) {
      if (!sameSettings && before.contains(project)) {
        project.reloadSettings();
      }
      project.indexer().setEditorWatches(isWatched(project));
    }
  }

  /** Gives each file to its project afresh, since projects come and go with files on disk. */
  private void rearrange() {
    layout = new WorkspaceLayout(options);
    owners.clear();
    ownersOnDisk.clear();
    for (Map.Entry<Path, Place> folder : layout.folders().entrySet()) {
      LiveProject whole = at(folder.getValue());
      for (Path file : options.checkClosedFiles() ? whole.onDisk() : Set.<Path>of()) {
        if (file.startsWith(folder.getKey())) {
          String text = whole.project().program().file(file).text();
          ownersOnDisk.put(file, at(layout.placeOf(file, text)));
        }
      }
    }
    buffers.values().forEach(this::assign);
    dropUnused();
  }

  void put(Buffer buffer) {
    buffers.remove(buffer.path());
    buffers.put(buffer.path(), buffer);
    LiveProject before = owners.get(buffer.path());
    if (!assign(buffer).equals(before) && before != null) {
      dropUnused();
    }
  }

  private LiveProject assign(Buffer buffer) {
    Path file = buffer.path();
    LiveProject owner = nearest(file);
    if (owner == null || !Snapshot.isLibrary(owner.project(), file)) {
      owner = at(layout.placeOf(file, buffer.text()));
    }
    owners.put(file, owner);
    for (LiveProject project : live) {
      if (project.equals(owner) || project.holds(file)) {
        project.show(file, buffer.text());
      }
    }
    return owner;
  }

  void close(Path file) {
    buffers.remove(file);
    owners.remove(file);
    live.forEach(project -> project.hide(file));
    // A project within the editor's folders will probably be wanted again.
    if (layout.folderOf(file) == null) {
      dropUnused();
    }
  }

  @Nullable LiveProject ownerOf(Path file) {
    LiveProject owner = owners.getOrDefault(file, ownersOnDisk.get(file));
    return owner != null ? owner : nearest(file);
  }

  /** The outermost project that indexes a file, and so knows the most uses of its names. */
  @Nullable LiveProject widestOf(Path file) {
    LiveProject widest = ownerOf(file);
    for (LiveProject project : live) {
      if (widest != null
          && project.place().script() == null
          && widest.root().startsWith(project.root())
          && project.onDisk().contains(file)) {
        widest = project;
      }
    }
    return widest;
  }

  /** The innermost project that holds a file, or else one that has it as a library. */
  private @Nullable LiveProject nearest(Path file) {
    LiveProject owner = null;
    for (LiveProject project : live) {
      if (project.holds(file)
          && project.place().script() == null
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

  private LiveProject at(Place place) {
    for (LiveProject project : live) {
      if (project.place().equals(place)) {
        return project;
      }
    }
    LiveProject project =
        new LiveProject(
            place,
            () -> new WorkspaceLayout(options).settingsOf(place),
            this::rearrange,
            gate,
            listener);
    live.add(project);
    for (Buffer buffer : buffers.values()) {
      if (project.holds(buffer.path())) {
        project.show(buffer.path(), buffer.text());
      }
    }
    project.indexer().setEditorWatches(isWatched(project));
    project.indexer().start();
    return project;
  }

  private boolean isWatched(LiveProject project) {
    return options.editorWatchesFiles() && layout.folderOf(project.root()) != null;
  }

  private void dropUnused() {
    Set<LiveProject> used = new HashSet<>(owners.values());
    used.addAll(ownersOnDisk.values());
    for (LiveProject project : List.copyOf(live)) {
      if (!used.contains(project) && !layout.folders().containsValue(project.place())) {
        project.indexer().stop();
        live.remove(project);
      }
    }
  }
}
