package plausi.project.modules;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import plausi.config.AnalysisSettings;
import plausi.config.PythonVersion;
import plausi.project.ModuleFinder;

/** Makes module finders. */
public final class Modules {
  private Modules() {}

  /** A finder for one project; files that exist only in an editor's buffers count as present. */
  public static ModuleFinder finder(
      Path projectRoot, AnalysisSettings settings, Set<Path> unsavedFiles) {
    return finder(projectRoot, settings, unsavedFiles, Host.current());
  }

  /**
   * The same for a project that may be one of several.
   *
   * @param top the root of the outermost project around it
   * @param watched whether {@link #isStale} will be asked
   */
  public static ModuleFinder finder(
      Path projectRoot,
      Path top,
      AnalysisSettings settings,
      Set<Path> unsavedFiles,
      boolean watched) {
    return new Finder(
        absolute(projectRoot),
        absolute(top),
        settings,
        new Folders(unsavedFiles, new DiskReads(watched)),
        Host.current());
  }

  static ModuleFinder finder(
      Path projectRoot, AnalysisSettings settings, Set<Path> unsavedFiles, Host host) {
    Path root = absolute(projectRoot);
    return new Finder(root, root, settings, new Folders(unsavedFiles, new DiskReads(false)), host);
  }

  /** Whether the environment, or anything that a watched finder has read, has changed since. */
  public static boolean isStale(ModuleFinder finder, Path projectRoot, AnalysisSettings settings) {
    return finder instanceof Finder own
        && own.isStale(PythonTarget.of(absolute(projectRoot), settings, Host.current()));
  }

  /** The version that a finder with these settings checks for. */
  public static PythonVersion pythonVersion(Path projectRoot, AnalysisSettings settings) {
    return PythonTarget.of(absolute(projectRoot), settings, Host.current()).version();
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  /** The environment that a finder with these settings uses, and why. */
  public static PythonEnvironment environment(Path projectRoot, AnalysisSettings settings) {
    return new EnvironmentDiscovery(absolute(projectRoot), Host.current())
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
