package plausi.workspace;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import plausi.config.SettingsFile;
import plausi.project.modules.Modules;
import plausi.project.modules.ProjectFiles;
import plausi.project.modules.PythonEnvironment;

/**
 * What one walk saw of a project. Comparing two tells what has changed.
 *
 * @param files the project's own
 * @param ignored what imports may reach although the project leaves it out, such as generated and
 *     compiled modules
 */
record DiskState(Map<Path, Stamp> files, Map<Path, Stamp> ignored) {
  static final DiskState EMPTY = new DiskState(Map.of(), Map.of());

  static DiskState scan(Project project, ProjectRoot root) {
    ProjectFiles.Discovery found =
        new ProjectFiles(
                root.path(), path -> project.settings().isExcluded(path) || root.leavesOut(path))
            .discover(List.of(root.path()));
    // A root that has vanished is taken for a file.
    Map<Path, Stamp> files = Stamp.ofAll(found.folders().isEmpty() ? List.of() : found.files());
    Set<Path> entered = new HashSet<>(found.folders());
    List<Path> ignored = new ArrayList<>();
    for (Path folder : entered) {
      try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
        for (Path entry : entries) {
          if (!files.containsKey(entry)
              && (isModuleFile(entry)
                  || (!entered.contains(entry) && Files.exists(entry.resolve("__init__.py"))))) {
            ignored.add(entry);
          }
        }
      } catch (IOException | DirectoryIteratorException unreadable) {
        ignored.add(folder);
      }
    }
    return new DiskState(files, Stamp.ofAll(ignored));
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

  /** The places that change when a package is installed or removed, or an environment is made. */
  static List<Path> libraryPlaces(Project project) {
    PythonEnvironment environment =
        Modules.environment(project.root(), project.settings().analysis());
    List<Path> places = new ArrayList<>(environment.sites());
    places.addAll(project.settings().analysis().stubPaths());
    for (String name : List.of(".venv/pyvenv.cfg", "venv/pyvenv.cfg", "setup.cfg")) {
      places.add(project.root().resolve(name));
    }
    return places;
  }
}
