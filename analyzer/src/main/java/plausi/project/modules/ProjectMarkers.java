package plausi.project.modules;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import plausi.config.PackageMetadata;
import plausi.config.RequiredPython;
import plausi.config.SettingsFile;

/** What the entries of a folder say of it as a project. */
public final class ProjectMarkers {
  private static final List<String> PACKAGING =
      List.of(SettingsFile.PYPROJECT, "setup.cfg", "pixi.toml");
  private static final List<String> ENVIRONMENTS = List.of(".venv", "venv", "env", ".env");
  private static final String PIXI = ".pixi";

  private ProjectMarkers() {}

  /** Whether an entry of this name can change what its folder is. */
  public static boolean isMarker(String name) {
    return PACKAGING.contains(name)
        || ENVIRONMENTS.contains(name)
        || name.equals("setup.py")
        || name.equals(PIXI)
        || name.equals(SettingsFile.OWN);
  }

  public static boolean isPythonProject(Path folder) {
    return isPythonProject(name -> Files.exists(folder.resolve(name)));
  }

  /** The same, given a test for the folder's entries. */
  static boolean isPythonProject(Predicate<String> has) {
    for (String name : PACKAGING) {
      if (has.test(name)) {
        return true;
      }
    }
    // Inside a package, setup.py is just a module.
    return has.test("setup.py")
        && (has.test(".git") || !(has.test("__init__.py") || has.test("__init__.pyi")));
  }

  public static boolean hasEnvironment(Path folder) {
    return environments(folder).stream().anyMatch(ProjectFiles::isEnvironment);
  }

  /** Where tools put a project's environment, likeliest first. */
  static List<Path> environments(Path folder) {
    List<Path> places = new ArrayList<>();
    for (String name : ENVIRONMENTS) {
      places.add(folder.resolve(name));
    }
    Path pixi = folder.resolve(PIXI).resolve("envs");
    List<String> names = Disk.names(pixi);
    places.add(pixi.resolve(names.size() == 1 ? names.get(0) : "default"));
    return places;
  }

  /** The {@code requires-python} of this very folder. */
  public static RequiredPython requiredPython(Path folder) {
    String toml = Disk.text(folder.resolve(SettingsFile.PYPROJECT));
    return toml.contains("requires-python")
        ? PackageMetadata.ofPyproject(toml).python()
        : RequiredPython.ANY;
  }
}
