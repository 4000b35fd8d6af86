package plausi.workspace;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import plausi.config.SettingsFile;
import plausi.project.modules.ProjectFiles;
import plausi.project.modules.ProjectMarkers;
import plausi.project.modules.Stamp;
import plausi.workspace.baseline.Baseline;

/**
 * What one walk saw of a project. Comparing two tells what has changed.
 *
 * @param files the project's own
 * @param markers the entries that say where nested projects start, each with its state
 */
record DiskState(Map<Path, Stamp> files, Map<Path, Object> markers) {
  static final DiskState EMPTY = new DiskState(Map.of(), Map.of());

  static DiskState scan(Project project, ProjectRoot root) {
    ProjectFiles.Discovery found =
        new ProjectFiles(
                root.path(), path -> project.settings().isExcluded(path) || root.leavesOut(path))
            .discover(List.of(root.path()));
    // A root that has vanished is taken for a file.
    Map<Path, Stamp> files = Stamp.ofAll(found.folders().isEmpty() ? List.of() : found.files());
    Map<Path, Object> markers = new HashMap<>();
    for (Path folder : found.folders()) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, DiskState::isMarker)) {
        for (Path entry : entries) {
          markers.put(
              entry,
              Files.isDirectory(entry) ? ProjectMarkers.hasEnvironment(folder) : Stamp.of(entry));
        }
      } catch (IOException | DirectoryIteratorException unreadable) {
        markers.put(folder, false);
      }
    }
    return new DiskState(files, markers);
  }

  static boolean isMarker(Path entry) {
    String name = String.valueOf(entry.getFileName());
    return ProjectMarkers.isMarker(name) || name.equals(Baseline.FILE_NAME) || name.equals(".git");
  }

  /** Whether a file of this name can be imported. */
  static boolean isModuleFile(Path file) {
    String name = String.valueOf(file.getFileName());
    return ProjectFiles.isPythonFile(file)
        || name.endsWith(".so")
        || name.endsWith(".pyd")
        || name.endsWith(".pyx");
  }

  /** Every file that does or could hold the project's settings or baseline. */
  static Map<Path, Stamp> settings(Project project) {
    List<Path> files = new ArrayList<>(List.of(project.configuration().baselineFile()));
    for (Path folder = project.root(); folder != null; folder = folder.getParent()) {
      files.add(folder.resolve(SettingsFile.OWN));
      files.add(folder.resolve(SettingsFile.PYPROJECT));
    }
    return Stamp.ofAll(files);
  }
}
