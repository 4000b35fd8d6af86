package plausi.cli.stubs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import plausi.cli.terminal.CannotRun;
import plausi.project.ModuleFinder;
import plausi.project.Resolution;
import plausi.project.modules.PythonEnvironment;

/** Finds modules by name, as a program in the working folder would. */
final class ModuleSearch {
  /** A module; a compiled one has no source, and a namespace package no file at all. */
  record Module(String name, Resolution resolution) {
    @Nullable Path source() {
      return !(resolution instanceof Resolution.Found found)
          ? null
          : found.implementation() != null
              ? found.implementation()
              : stub() == null ? found.file() : null;
    }

    @Nullable Path stub() {
      return resolution instanceof Resolution.Found found
              && found.file() != null
              && found.file().toString().endsWith(".pyi")
          ? found.file()
          : null;
    }

    boolean isPackage() {
      return resolution instanceof Resolution.Found found && !found.folders().isEmpty();
    }

    boolean isNamespace() {
      return resolution instanceof Resolution.Found found && found.file() == null;
    }
  }

  private final ModuleFinder finder;
  private final PythonEnvironment environment;
  private final Path importer;

  ModuleSearch(ModuleFinder finder, Path workingFolder, PythonEnvironment environment) {
    this.finder = finder;
    this.environment = environment;
    importer = workingFolder.resolve("__main__.py");
  }

  Module named(String name) {
    if (!name.matches("(?U)[^\\W\\d]\\w*(\\.\\w+)*")
        || name.endsWith(".py")
        || name.endsWith(".pyi")) {
      throw new CannotRun("'" + name + "' is not the name of a module, such as 'shapes.circle'");
    }
    return new Module(name, finder.resolve(importer, 0, name));
  }

  Module at(Path file) {
    Resolution.Found found = finder.moduleOf(file);
    return new Module(found.name(), found);
  }

  Module topLevelOf(Module module) {
    String name = module.name.split("\\.", -1)[0];
    return new Module(name, finder.resolve(importer, 0, name));
  }

  String notFound(String name) {
    return "cannot find the module '"
        + name
        + "'; see --search-path and --python (environment: "
        + environment.describe()
        + ")";
  }

  List<Module> children(Module parent) {
    return !(parent.resolution instanceof Resolution.Found found)
        ? List.of()
        : finder.children(importer, found).stream()
            .filter(
                child ->
                    !child.equals("__init__")
                        && !child.equals("__main__")
                        && !child.equals("__pycache__"))
            .map(child -> new Module(parent.name + "." + child, finder.submodule(found, child)))
            // A folder of data is no module, though it cannot be told from one without looking
            // inside.
            .filter(
                child ->
                    child.resolution instanceof Resolution.Found
                        || found.folders().stream()
                            .noneMatch(
                                folder ->
                                    Files.isDirectory(
                                        folder.resolve(
                                            child.name.substring(parent.name.length() + 1)))))
            .toList();
  }

  /** A module and all below it. A folder that links back to itself is entered once. */
  List<Module> withDescendants(Module top) {
    List<Module> all = new ArrayList<>(List.of(top));
    Set<Path> entered = new TreeSet<>();
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).resolution instanceof Resolution.Found found
          && entered.addAll(found.folders().stream().map(ModuleSearch::real).toList())) {
        all.addAll(i + 1, children(all.get(i)));
      }
    }
    return all;
  }

  private static Path real(Path folder) {
    try {
      return folder.toRealPath();
    } catch (IOException notOnDisk) {
      return folder;
    }
  }
}
