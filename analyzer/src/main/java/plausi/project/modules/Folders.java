package plausi.project.modules;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Remembered listings of folders, which include unsaved files and bundled stubs. Looking names up
 * in a listing, as Python does, also keeps imports case-sensitive on every file system.
 */
final class Folders {
  /** Endings of modules that Python can import, or a build turns into such, but we cannot read. */
  private static final Set<String> COMPILED = Set.of("so", "pyd", "pyc", "pyx");

  private record Listing(Set<String> names, Set<String> compiledModules) {}

  private final Map<Path, Set<String>> unsaved = new HashMap<>();
  private final Map<Path, Listing> listings = new ConcurrentHashMap<>();
  private final Map<Path, Boolean> areFolders = new ConcurrentHashMap<>();

  final DiskReads reads;

  Folders(Set<Path> unsavedFiles, DiskReads reads) {
    this.reads = reads;
    for (Path file : unsavedFiles) {
      for (Path path = file.toAbsolutePath().normalize();
          path.getParent() != null;
          path = Disk.parent(path)) {
        unsaved.computeIfAbsent(Disk.parent(path), folder -> new HashSet<>()).add(Disk.name(path));
      }
    }
  }

  Set<String> names(Path folder) {
    return listing(folder).names;
  }

  /** The entry of this name, if there is one. */
  @Nullable Path entry(Path folder, String name) {
    return names(folder).contains(name) ? Host.resolve(folder, name) : null;
  }

  /** The entry of this name, if there is one and it is a folder. */
  @Nullable Path subfolder(Path folder, String name) {
    Path entry = entry(folder, name);
    return entry != null && areFolders.computeIfAbsent(entry, this::isFolder) ? entry : null;
  }

  boolean hasCompiled(Path folder, String module) {
    return listing(folder).compiledModules.contains(module);
  }

  boolean isPackage(Path folder) {
    Set<String> names = names(folder);
    return names.contains("__init__.py") || names.contains("__init__.pyi");
  }

  /**
   * The names that an import could try in this folder: its modules, and folders with such names.
   */
  Set<String> importable(Path folder) {
    Set<String> modules = new HashSet<>(listing(folder).compiledModules);
    for (String name : names(folder)) {
      if (name.endsWith(".py") || name.endsWith(".pyi")) {
        modules.add(name.substring(0, name.lastIndexOf('.')));
      } else if (name.indexOf('.') < 0 && subfolder(folder, name) != null) {
        modules.add(name.endsWith("-stubs") ? name.substring(0, name.lastIndexOf('-')) : name);
      }
    }
    modules.removeIf(
        name -> !isIdentifier(name) || name.equals("__init__") || name.equals("__pycache__"));
    return modules;
  }

  static boolean isIdentifier(String name) {
    for (int at = 0; at < name.length(); at = name.offsetByCodePoints(at, 1)) {
      if (!Character.isUnicodeIdentifierPart(name.codePointAt(at))) {
        return false;
      }
    }
    return !name.isEmpty() && !Character.isDigit(name.charAt(0));
  }

  private boolean isFolder(Path path) {
    if (path.startsWith(BundledStubs.ROOT)) {
      return !BundledStubs.names(path).isEmpty();
    }
    return unsaved.containsKey(path) || Files.isDirectory(path);
  }

  private Listing listing(Path folder) {
    Listing known = listings.get(folder);
    return known != null ? known : listings.computeIfAbsent(folder, this::list);
  }

  private Listing list(Path folder) {
    if (folder.startsWith(BundledStubs.ROOT)) {
      return new Listing(BundledStubs.names(folder), Set.of());
    }
    Set<String> names = new HashSet<>(reads.list(folder));
    names.addAll(unsaved.getOrDefault(folder, Set.of()));
    Set<String> compiled = new HashSet<>();
    for (String name : names) {
      int dot = name.lastIndexOf('.');
      if (dot > 0 && COMPILED.contains(name.substring(dot + 1))) {
        compiled.add(name.substring(0, name.indexOf('.')));
      }
    }
    return new Listing(names, compiled);
  }
}
