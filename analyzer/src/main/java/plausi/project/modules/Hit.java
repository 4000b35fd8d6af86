package plausi.project.modules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search found for one name: stubs, code, or only the folders of a namespace package.
 *
 * @param compiledIn the folder that has the code in a form that cannot be read
 * @param folders where its submodules are, those with stubs first
 */
record Hit(
    @Nullable Path stub, @Nullable Path source, @Nullable Path compiledIn, List<Path> folders) {
  static final Hit NONE = new Hit(null, null, null, List.of());

  /** Looks in one folder. As in Python, a package beats a module, which beats a bare folder. */
  static Hit in(Folders listings, Path folder, String name) {
    Path inner = listings.subfolder(folder, name);
    Hit asPackage = inner == null ? NONE : ofFolder(listings, inner);
    if (asPackage.hasCode()) {
      Path stubBeside = asPackage.stub == null ? listings.entry(folder, name + ".pyi") : null;
      return stubBeside == null
          ? asPackage
          : new Hit(stubBeside, asPackage.source, asPackage.compiledIn, asPackage.folders);
    }
    Hit asModule = files(listings, folder, name, List.of());
    if (asPackage.stub != null) {
      return asPackage.over(asModule);
    }
    return asModule.isModule() ? asModule : asPackage;
  }

  /** Looks along a search path, as far as the first code; stubs on the way describe that code. */
  static Hit along(Folders listings, List<Path> path, String name) {
    Hit found = NONE;
    for (Path folder : path) {
      found = found.over(in(listings, folder, name));
      if (found.hasCode()) {
        break;
      }
    }
    return found;
  }

  /** The package that this folder is. */
  static Hit ofFolder(Folders listings, Path folder) {
    return files(listings, folder, "__init__", List.of(folder));
  }

  private static Hit files(Folders listings, Path folder, String stem, List<Path> folders) {
    return new Hit(
        listings.entry(folder, stem + ".pyi"),
        listings.entry(folder, stem + ".py"),
        listings.hasCompiled(folder, stem) ? folder : null,
        folders);
  }

  boolean hasCode() {
    return source != null || compiledIn != null;
  }

  boolean isModule() {
    return stub != null || hasCode();
  }

  boolean exists() {
    return isModule() || !folders.isEmpty();
  }

  /** Whether this is a module, or a folder with one at most so many levels down. */
  boolean holdsModules(Folders listings, int depth) {
    if (isModule() || depth == 0) {
      return isModule();
    }
    for (Path folder : folders) {
      for (String name : listings.importable(folder)) {
        if (in(listings, folder, name).holdsModules(listings, depth - 1)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The file to read: the stub if there is one. */
  @Nullable Path file() {
    return stub != null ? stub : source;
  }

  /** Combines this with what comes later on the search path. */
  Hit over(Hit later) {
    if (hasCode() || !later.exists()) {
      return this;
    }
    // Bare folders lose to a real module, wherever on the path it is.
    return stub == null && later.hasCode() ? later : describing(later);
  }

  /** Combines what is known to be stubs, even a bare folder of them, with the code. */
  Hit describing(Hit code) {
    if (hasCode() || !exists()) {
      return exists() ? this : code;
    }
    return new Hit(
        stub != null ? stub : code.stub, code.source, code.compiledIn, join(folders, code.folders));
  }

  private static List<Path> join(List<Path> first, List<Path> second) {
    List<Path> all = new ArrayList<>(first);
    for (Path folder : second) {
      if (!all.contains(folder)) {
        all.add(folder);
      }
    }
    return List.copyOf(all);
  }
}
