package plausi.workspace;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import plausi.checker.Rules;
import plausi.config.Settings;
import plausi.config.SettingsFile;
import plausi.config.SettingsLayer;
import plausi.project.modules.ProjectFiles;
import plausi.project.modules.ProjectMarkers;
import plausi.workspace.baseline.Baseline;

/**
 * Says which project a folder belongs to. The answer rests on the disk alone, never on what was
 * named or opened, which is why the command line and the editor agree. It remembers what it saw.
 */
public final class ProjectBoundaries {
  /**
   * Where a project starts.
   *
   * @param outer the project whose search for files leads into this one
   */
  public record Boundary(Path root, @Nullable Boundary outer) {}

  private final List<Path> commonFolders = new ArrayList<>();
  private final Map<Path, Optional<Boundary>> known = new HashMap<>();
  private final Map<Path, Settings> settings = new HashMap<>();

  public ProjectBoundaries(Map<String, String> variables) {
    for (String variable : List.of("HOME", "USERPROFILE", "TMPDIR", "TEMP")) {
      addCommon(variables.getOrDefault(variable, ""));
    }
    addCommon(System.getProperty("user.home"));
    addCommon(System.getProperty("java.io.tmpdir"));
    List.of("/tmp", "/var/tmp", "/private/tmp").forEach(this::addCommon);
  }

  private void addCommon(String folder) {
    try {
      if (!folder.isEmpty()) {
        commonFolders.add(Path.of(folder).toAbsolutePath().normalize());
      }
    } catch (InvalidPathException unspellable) {
      // No path that is checked can lie there.
    }
  }

  /**
   * A home, temporary or library folder is no project, even with a repository of dotfiles in it.
   */
  public boolean isCommon(Path folder) {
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

  /** Null if nothing marks this folder or any above it. */
  public @Nullable Boundary around(@Nullable Path folder) {
    if (folder == null || isCommon(folder)) {
      return null;
    }
    Optional<Boundary> found = known.get(folder);
    if (found == null) {
      found = Optional.ofNullable(find(folder));
      known.put(folder, found);
    }
    return found.orElse(null);
  }

  private @Nullable Boundary find(Path folder) {
    Boundary above = around(folder.getParent());
    boolean separate =
        SettingsFile.in(folder) != null
            || Files.exists(folder.resolve(".git"))
            || Files.exists(folder.resolve(".hg"));
    if (!separate && !ProjectMarkers.isPythonProject(folder)) {
      return above;
    } else if (above == null || !reaches(above.root(), folder)) {
      return new Boundary(folder, null);
    }
    return separate || !isMember(folder, above.root()) ? new Boundary(folder, above) : above;
  }

  /** Whether a package can be checked as part of the Python project around it. */
  private static boolean isMember(Path folder, Path outer) {
    return (ProjectMarkers.isPythonProject(outer) || SettingsFile.in(outer) != null)
        && !ProjectMarkers.hasEnvironment(folder)
        && !Files.exists(folder.resolve(Baseline.FILE_NAME))
        && !ProjectMarkers.requiredPython(folder).startsAfter(ProjectMarkers.requiredPython(outer));
  }

  /** Whether a project's search for files enters a folder. */
  boolean reaches(Path root, Path folder) {
    Settings outer = settings.computeIfAbsent(root, ProjectBoundaries::read);
    return new ProjectFiles(root, path -> !folder.startsWith(path) || outer.isExcluded(path))
        .discover(List.of(root))
        .folders()
        .contains(folder);
  }

  private static Settings read(Path root) {
    Path file = SettingsFile.find(root);
    return file == null
        ? Settings.DEFAULT
        : SettingsLayer.merge(List.of(SettingsFile.read(file, Rules.codes())));
  }
}
