package plausi.project.modules;

import com.google.common.base.Suppliers;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import plausi.project.Origin;
import plausi.project.Resolution;
import plausi.project.Resolution.Found;

/** Gives modules that cannot be read a stub, made by importing them. */
final class InspectedModules {
  private record Result(@Nullable Path stub, String failure) {}

  /** Outlives finders, so that a module that hangs does so once and not whenever a file appears. */
  private static final Map<List<Object>, Supplier<Result>> RESULTS = new ConcurrentHashMap<>();

  private final PythonEnvironment environment;
  private final Path cache;
  private final Map<Path, Found> byStub = new ConcurrentHashMap<>();
  private final Map<String, String> failures = new ConcurrentHashMap<>();

  InspectedModules(PythonEnvironment environment, Path cache) {
    this.environment = environment;
    this.cache = cache;
  }

  /** A module that is in no folder we know of, such as one built into the interpreter. */
  Resolution byName(String name) {
    // Its file may have been found, and its import have failed, on the way here.
    return failures.containsKey(name)
        ? new Resolution.Opaque()
        : inspect(name, List.of(), environment.sites(), List.of());
  }

  /** A compiled module in this folder; the submodules are those of a compiled package. */
  Resolution compiled(String name, Path folder, List<Path> submodules) {
    Path root = submodules.contains(folder) ? Disk.parent(folder) : folder;
    for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
      root = Disk.parent(root);
    }
    // Put first, a folder of installed packages could hide the standard library.
    return inspect(
        name,
        environment.sites().contains(root) ? List.of() : List.of(root),
        List.of(folder),
        submodules);
  }

  @Nullable Found moduleOf(Path stub) {
    return byStub.get(stub);
  }

  SortedMap<String, String> failures() {
    return new TreeMap<>(failures);
  }

  /** The import is tried again once a watched folder has changed, as a rebuild makes it do. */
  private Resolution inspect(
      String name, List<Path> searchFolders, List<Path> watched, List<Path> submodules) {
    Path interpreter = environment.interpreter();
    if (interpreter == null) {
      failures.put(name, "no Python interpreter was found");
      return new Resolution.Opaque();
    }
    List<Object> key =
        List.of(
            interpreter,
            name,
            searchFolders,
            watched.stream().map(folder -> folder.toFile().lastModified()).toList());
    Result result =
        RESULTS
            .computeIfAbsent(
                key, unused -> Suppliers.memoize(() -> run(interpreter, name, searchFolders)))
            .get();
    Path stub = result.stub;
    if (stub == null) {
      failures.put(name, result.failure);
      return new Resolution.Opaque();
    }
    return byStub.computeIfAbsent(
        stub, file -> new Found(name, file, null, submodules, Origin.INSTALLED));
  }

  private Result run(Path interpreter, String name, List<Path> searchFolders) {
    ModuleInspector.Outcome outcome =
        new ModuleInspector(interpreter, ModuleInspector.DEFAULT_TIME_LIMIT)
            .inspect(name, searchFolders);
    if (outcome instanceof ModuleInspector.Failure failure) {
      return new Result(null, failure.reason());
    }
    try {
      return new Result(
          store(name, ((ModuleInspector.Stub) outcome).text().getBytes(StandardCharsets.UTF_8)),
          "");
    } catch (IOException problem) {
      return new Result(null, "its stub could not be written: " + problem.getMessage());
    }
  }

  /** The path depends on the text, so that what is remembered of a path never goes stale. */
  private Path store(String name, byte[] text) throws IOException {
    Path file =
        cache
            .resolve("inspected")
            .resolve(Hashing.farmHashFingerprint64().hashBytes(text).toString())
            .resolve(name + ".pyi");
    try {
      Disk.write(file, text);
      return file;
    } catch (IOException readOnlyCache) {
      Path folder = Files.createTempDirectory("plausi-inspected");
      Path temporary = Files.write(folder.resolve(name + ".pyi"), text);
      folder.toFile().deleteOnExit();
      temporary.toFile().deleteOnExit();
      return temporary;
    }
  }
}
