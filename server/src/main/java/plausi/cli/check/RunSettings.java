package plausi.cli.check;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.config.SettingsFile;
import plausi.config.SettingsLayer;
import plausi.workspace.ProjectBoundaries;
import plausi.workspace.ProjectBoundaries.Boundary;
import plausi.workspace.ProjectSettings;
import plausi.workspace.ProjectSettings.Outer;

/** The settings of each project that one run meets. */
final class RunSettings {
  private final ProjectBoundaries boundaries;
  private final SettingsLayer flags;
  private final @Nullable Path settingsFile;
  private final Set<Path> namedRoots;
  private final Map<Path, ProjectSettings> loaded = new HashMap<>();

  RunSettings(
      ProjectBoundaries boundaries,
      SettingsLayer flags,
      @Nullable Path settingsFile,
      Set<Path> namedRoots) {
    this.boundaries = boundaries;
    this.flags = flags;
    this.settingsFile = settingsFile;
    this.namedRoots = namedRoots;
  }

  ProjectSettings of(Path root) {
    ProjectSettings settings = loaded.get(root);
    if (settings == null) {
      Path file = settingsFile != null ? settingsFile : SettingsFile.find(root);
      settings = ProjectSettings.load(root, file, flags, outerOf(root));
      loaded.put(root, settings);
    }
    return settings;
  }

  private @Nullable Outer outerOf(Path root) {
    Path named = root.getParent();
    while (named != null && !namedRoots.contains(named)) {
      named = named.getParent();
    }
    Boundary own = boundaries.around(root);
    Boundary outer = own == null ? null : own.outer();
    if (outer != null) {
      return new Outer(of(outer.root()), named != null);
    }
    // The projects in a folder that nothing marks still share the baseline of a run over it.
    return own != null && named != null && boundaries.around(named) == null
        ? new Outer(of(named), true)
        : null;
  }
}
