package plausi.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import plausi.config.EditorSettings;
import plausi.config.Settings;
import plausi.config.SettingsFile;
import plausi.config.SettingsLayer;
import plausi.config.SettingsProblem;
import plausi.rules.Rules;
import plausi.workspace.baseline.Baseline;

/**
 * A project's settings, and where they came from. Loading never throws.
 *
 * @param file the settings file that was read, which may be above the root
 * @param layers weakest first
 */
public record ProjectSettings(
    Path root, Settings settings, @Nullable Path file, List<SettingsLayer> layers) {
  /** The project's settings file, overridden by an editor's settings. */
  public static ProjectSettings load(Path root, Map<String, ?> editor) {
    return load(root, SettingsFile.find(root), EditorSettings.read(editor, root, Rules.codes()));
  }

  public static ProjectSettings load(Path root, @Nullable Path file, SettingsLayer stronger) {
    List<SettingsLayer> layers =
        file == null
            ? List.of(stronger)
            : List.of(SettingsFile.read(file, Rules.codes()), stronger);
    return new ProjectSettings(root, SettingsLayer.merge(layers), file, layers);
  }

  /** Whether a change to a file of this name calls for loading the settings again. */
  public static boolean isSettingsFile(Path path) {
    return path.endsWith(SettingsFile.OWN) || path.endsWith(SettingsFile.PYPROJECT);
  }

  public ProjectSettings with(Settings changed) {
    return new ProjectSettings(root, changed, file, layers);
  }

  public List<SettingsProblem> problems() {
    List<SettingsProblem> problems = new ArrayList<>();
    for (SettingsLayer layer : layers) {
      problems.addAll(layer.problems());
    }
    return problems;
  }

  /** Where the baseline is, or would be written. */
  public Path baselineFile() {
    return settings.baseline() != null ? settings.baseline() : home().resolve(Baseline.FILE_NAME);
  }

  /** The folder that the baseline's paths start from, whichever folder below it was opened. */
  public Path home() {
    for (Path folder = root; folder != null; folder = folder.getParent()) {
      if ((file != null && folder.equals(file.getParent()))
          || Files.exists(folder.resolve(Baseline.FILE_NAME))) {
        return folder;
      }
      if (Files.exists(folder.resolve(".git"))) {
        break;
      }
    }
    return root;
  }
}
