package plausi.workspace;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import plausi.checker.Rules;
import plausi.config.EditorSettings;
import plausi.config.PackageMetadata;
import plausi.config.SettingsFile;
import plausi.project.modules.ProjectMarkers;
import plausi.workspace.ProjectBoundaries.Boundary;
import plausi.workspace.ProjectSettings.Outer;
import plausi.workspace.notebook.NotebookFile;

/** Which project each of an editor's files is checked in, as the disk now stands. */
final class WorkspaceLayout {
  /** The interpreter that an editor falls back on, which a project's own choice overrules. */
  private static final String DEFAULT_PYTHON = "defaultPython";

  /** A project, or its variant for the scripts that have some inline metadata. */
  record Place(ProjectRoot root, @Nullable PackageMetadata script) {}

  private final WorkspaceOptions options;
  private final ProjectBoundaries boundaries = new ProjectBoundaries(System.getenv());
  private final Map<Path, Place> folders = new LinkedHashMap<>();

  WorkspaceLayout(WorkspaceOptions options) {
    this.options = options;
    for (Path folder : options.folders().keySet()) {
      Boundary around = boundaries.around(folder);
      boolean isPart =
          around != null
              && (around.root().equals(folder) || boundaries.reaches(around.root(), folder));
      folders.put(
          folder,
          new Place(ProjectRoot.ofFolder(around != null && isPart ? around.root() : folder), null));
    }
  }

  /** Each of the editor's folders, with the project that it is, or is part of. */
  Map<Path, Place> folders() {
    return folders;
  }

  /** The innermost of the editor's folders that holds a path. */
  @Nullable Path folderOf(Path path) {
    Path folder = path;
    while (folder != null && !folders.containsKey(folder)) {
      folder = folder.getParent();
    }
    return folder;
  }

  Place placeOf(Path file, String text) {
    Path folder = folderOf(file);
    Boundary around = boundaries.around(file.getParent());
    Place ofFolder = folder == null ? null : folders.get(folder);
    ProjectRoot root;
    if (around != null && (folder == null || around.root().startsWith(folder))) {
      root = ProjectRoot.ofFolder(around.root());
    } else {
      root = ofFolder != null ? ofFolder.root() : ProjectRoot.ofLoneFile(file);
    }
    return new Place(root, NotebookFile.isNotebook(file) ? null : PackageMetadata.ofScript(text));
  }

  ProjectSettings settingsOf(Place place) {
    Path root = place.root().path();
    Path folder = folderOf(root);
    for (Map.Entry<Path, Place> each : folders.entrySet()) {
      if (!root.equals(folder) && each.getValue().root().path().equals(root)) {
        folder = each.getKey();
        break;
      }
    }
    Map<String, Object> overrides =
        new HashMap<>(
            folder == null
                ? options.otherOverrides()
                : options.folders().getOrDefault(folder, Map.of()));
    Path base = folder == null ? root : folder;
    Object fallback = overrides.remove(DEFAULT_PYTHON);
    ProjectSettings settings = load(root, overrides, base);
    // The editor chose that interpreter for its folder, and not for each project nested there.
    if (fallback != null
        && settings.settings().analysis().python() == null
        && (base.startsWith(root) || !ProjectMarkers.hasEnvironment(root))) {
      overrides.put("python", fallback);
      settings = load(root, overrides, base);
    }
    return place.script() == null ? settings : settings.forScript(place.script());
  }

  private ProjectSettings load(Path root, Map<String, Object> overrides, Path base) {
    Boundary own = boundaries.around(root);
    Boundary outer = own != null && own.root().equals(root) ? own.outer() : null;
    return ProjectSettings.load(
        root,
        SettingsFile.find(root),
        EditorSettings.read(overrides, base, Rules.codes()),
        outer == null ? null : new Outer(load(outer.root(), overrides, base), false));
  }
}
