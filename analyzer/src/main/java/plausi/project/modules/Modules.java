package plausi.project.modules;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import plausi.config.AnalysisSettings;
import plausi.project.ModuleFinder;

/** Makes module finders. */
public final class Modules {
  private Modules() {}

  /** A finder for one project; files that exist only in an editor's buffers count as present. */
  public static ModuleFinder finder(
      Path projectRoot, AnalysisSettings settings, Set<Path> unsavedFiles) {
    return finder(projectRoot, settings, unsavedFiles, Host.current());
  }

  static ModuleFinder finder(
      Path projectRoot, AnalysisSettings settings, Set<Path> unsavedFiles, Host host) {
    Path root = projectRoot.toAbsolutePath().normalize();
    PythonEnvironment environment =
        new EnvironmentDiscovery(root, host).discover(settings.python());
    return new Finder(root, settings, environment, new Folders(unsavedFiles), host.cache());
  }

  /** The environment that a finder with these settings uses, and why. */
  public static PythonEnvironment environment(Path projectRoot, AnalysisSettings settings) {
    return new EnvironmentDiscovery(projectRoot.toAbsolutePath().normalize(), Host.current())
        .discover(settings.python());
  }

  /**
   * The modules that this finder has so far tried to import and could not, each with the reason.
   */
  public static Map<String, String> inspectionFailures(ModuleFinder finder) {
    return finder instanceof Finder own ? own.inspectionFailures() : Map.of();
  }

  /** Reads ahead the stubs that every check needs. */
  public static void preloadStubs() {
    for (String name :
        List.of(
            "builtins.pyi",
            "typing.pyi",
            "_typeshed/__init__.pyi",
            "types.pyi",
            "typing_extensions.pyi")) {
      BundledStubs.parsed(BundledStubs.ROOT.resolve(name)).module().flow();
    }
  }

  /** Where plausi keeps what it can make again. */
  public static Path cacheFolder() {
    return Host.current().cache();
  }

  /** Whether the path names a stub that is read from the jar, and so may not be on disk. */
  public static boolean isBundled(Path file) {
    return BundledStubs.contains(file);
  }

  /**
   * Writes a bundled stub to its path, so that an editor can open it. Other files are left alone.
   */
  public static void ensureOnDisk(Path file) throws IOException {
    if (BundledStubs.contains(file)) {
      BundledStubs.write(file);
    }
  }
}
