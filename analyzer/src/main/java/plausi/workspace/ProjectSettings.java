package plausi.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import plausi.checker.Rules;
import plausi.config.AnalysisSettings;
import plausi.config.AnalysisSettings.Imports;
import plausi.config.EditorSettings;
import plausi.config.Glob;
import plausi.config.PackageMetadata;
import plausi.config.PythonVersion;
import plausi.config.Settings;
import plausi.config.SettingsFile;
import plausi.config.SettingsLayer;
import plausi.config.SettingsProblem;
import plausi.project.modules.Modules;
import plausi.workspace.baseline.Baseline;

/**
 * A project's settings, and where they came from. Loading never throws.
 *
 * @param file the settings file that was read, which may be above the root
 * @param layers weakest first
 * @param outer the project that this one is nested in
 */
public record ProjectSettings(
    Path root,
    Settings settings,
    @Nullable Path file,
    List<SettingsLayer> layers,
    @Nullable Outer outer) {

  /**
   * The project around another.
   *
   * @param isChecked the inner one is being checked as part of it, so a first baseline is its
   */
  public record Outer(ProjectSettings project, boolean isChecked) {}

  public ProjectSettings(
      Path root, Settings settings, @Nullable Path file, List<SettingsLayer> layers) {
    this(root, settings, file, layers, null);
  }

  /** The project's settings file, overridden by an editor's settings. */
  public static ProjectSettings load(Path root, Map<String, ?> editor) {
    return load(root, SettingsFile.find(root), EditorSettings.read(editor, root, Rules.codes()));
  }

  public static ProjectSettings load(Path root, @Nullable Path file, SettingsLayer stronger) {
    return load(root, file, stronger, null);
  }

  /** A nested project leaves out what the outer one does, and has its file for want of another. */
  public static ProjectSettings load(
      Path root, @Nullable Path own, SettingsLayer stronger, @Nullable Outer outer) {
    Path file = own == null && outer != null ? outer.project.file : own;
    List<SettingsLayer> layers =
        file == null
            ? List.of(stronger)
            : List.of(SettingsFile.read(file, Rules.codes()), stronger);
    Settings settings = SettingsLayer.merge(layers);
    if (outer != null) {
      Set<Glob> exclude = new LinkedHashSet<>(outer.project.settings.exclude());
      exclude.addAll(settings.exclude());
      settings = settings.with(settings.analysis(), List.copyOf(exclude));
    }
    return new ProjectSettings(root, settings, file, layers, outer);
  }

  /** Whether a change to a file of this name calls for loading the settings again. */
  public static boolean isSettingsFile(Path path) {
    return path.endsWith(SettingsFile.OWN) || path.endsWith(SettingsFile.PYPROJECT);
  }

  public ProjectSettings with(Settings changed) {
    return new ProjectSettings(root, changed, file, layers, outer);
  }

  /**
   * These settings for a script with inline metadata. One with dependencies runs in an environment
   * made for it, of which the project's says nothing.
   */
  public ProjectSettings forScript(PackageMetadata script) {
    AnalysisSettings analysis = settings.analysis();
    PythonVersion usual = Modules.pythonVersion(root, analysis);
    return with(
        settings.with(
            analysis.with(
                script.python().allows(usual)
                    ? analysis.pythonVersion()
                    : script.python().nearest(usual),
                script.hasDependencies() ? Imports.STANDARD_LIBRARY : analysis.imports()),
            settings.exclude()));
  }

  public List<SettingsProblem> problems() {
    List<SettingsProblem> problems = new ArrayList<>();
    for (SettingsLayer layer : layers) {
      problems.addAll(layer.problems());
    }
    return problems;
  }

  /** The root of the outermost project around this one. */
  Path top() {
    return outer == null ? root : outer.project.top();
  }

  /** Where the baseline is, or would be written. */
  public Path baselineFile() {
    return baselineOwner().ownBaseline();
  }

  /** The folder that the baseline's paths start from, whichever folder below it was opened. */
  public Path home() {
    return baselineOwner().ownHome();
  }

  /** A nested project without a baseline of its own shares that of the project around it. */
  private ProjectSettings baselineOwner() {
    if (outer == null) {
      return this;
    }
    Path named = settings.baseline();
    ProjectSettings above = outer.project.baselineOwner();
    boolean shares =
        named == null
            ? !Files.exists(ownBaseline()) && (outer.isChecked || Files.exists(above.ownBaseline()))
            : Objects.equals(named, above.settings.baseline())
                && (outer.isChecked || (named.startsWith(above.root) && !named.startsWith(root)));
    return shares ? above : this;
  }

  private Path ownBaseline() {
    return settings.baseline() != null
        ? settings.baseline()
        : ownHome().resolve(Baseline.FILE_NAME);
  }

  private Path ownHome() {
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
