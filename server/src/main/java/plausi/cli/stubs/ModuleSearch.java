package plausi.cli.stubs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.Terminal;
import plausi.config.AnalysisSettings;
import plausi.config.SettingsFile;
import plausi.config.SettingsReader;
import plausi.project.ModuleFinder;
import plausi.project.Origin;
import plausi.project.Program;
import plausi.project.Resolution;
import plausi.project.modules.ModuleInspector;
import plausi.project.modules.Modules;
import plausi.project.modules.ProjectFiles;
import plausi.project.modules.PythonEnvironment;
import plausi.rules.Rules;
import plausi.scope.ParsedFile;
import plausi.workspace.Project;
import plausi.workspace.ProjectSettings;

/** Finds modules by name, as a program in the working folder would, and reads or imports them. */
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

  final Program program;
  private final Terminal terminal;
  private final Project project;
  private final ModuleFinder finder;
  private final PythonEnvironment environment;
  private final Path importer;

  ModuleSearch(
      Terminal terminal,
      @Nullable String python,
      List<String> searchPaths,
      List<String> stubPaths) {
    this.terminal = terminal;
    Path root = terminal.workingFolder();
    AnalysisSettings configured = load(Map.of()).settings().analysis();
    Map<String, Object> flags = new LinkedHashMap<>();
    flags.put("source-roots", before(searchPaths, configured.sourceRoots()));
    flags.put("stub-paths", before(stubPaths, configured.stubPaths()));
    if (python != null) {
      flags.put("python", python);
    }
    project = new Project(load(flags), false);
    program = project.program();
    finder = program.modules();
    environment = Modules.environment(root, program.settings());
    if (program.settings().python() != null && environment.problem() != null) {
      throw new CannotRun("cannot use the Python environment: " + environment.problem());
    }
    importer = root.resolve("__main__.py");
  }

  private List<String> before(List<String> typed, List<Path> configured) {
    for (String folder : typed) {
      if (!Files.isDirectory(terminal.resolve(folder))) {
        throw new CannotRun(folder + ": no such folder");
      }
    }
    return Stream.concat(typed.stream(), configured.stream().map(Path::toString)).toList();
  }

  private ProjectSettings load(Map<String, Object> flags) {
    Path root = terminal.workingFolder();
    ProjectSettings settings =
        ProjectSettings.load(
            root,
            SettingsFile.find(root),
            SettingsReader.read("the command line", flags, root, Rules.codes()));
    if (!settings.problems().isEmpty()) {
      throw new CannotRun(
          settings.problems().stream()
              .map(
                  each ->
                      (each.file() == null
                              ? ""
                              : terminal.display(each.file()) + ":" + each.line() + ": ")
                          + each.message())
              .toList());
    }
    return settings;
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
    } catch (java.io.IOException notOnDisk) {
      return folder;
    }
  }

  /** The source files at or below some paths. */
  List<Path> sourcesIn(Collection<Path> paths) {
    return new ProjectFiles(project.root(), project.settings()::isExcluded)
        .discover(paths).files().stream().filter(file -> file.toString().endsWith(".py")).toList();
  }

  /**
   * Indexes the whole packages of these modules, since subclasses and callers inform their types.
   */
  void index(List<Module> modules, boolean withWorkingFolder) {
    Set<Path> places = new TreeSet<>(withWorkingFolder ? List.of(project.root()) : List.of());
    Set<Path> files = new TreeSet<>();
    for (Path source : modules.stream().map(Module::source).filter(Objects::nonNull).toList()) {
      files.add(source);
      Path top = source;
      for (Path folder = source.getParent();
          folder != null && Files.exists(folder.resolve("__init__.py"));
          folder = folder.getParent()) {
        top = folder;
      }
      places.add(top);
    }
    files.addAll(sourcesIn(places));
    files.forEach(file -> program.put(Program.prepare(file, Project.read(file))));
    program.setIndexComplete(true);
  }

  /** Why a file cannot be relied on; null if it can. */
  @Nullable String flaw(Path path) {
    ParsedFile file = program.file(path);
    if (!file.source().readable()) {
      return terminal.display(path) + ": cannot be read as Python source";
    }
    return file.tree().problems().stream()
        .findFirst()
        .map(
            problem ->
                terminal.display(path)
                    + ":"
                    + (file.lines().lineOf(problem.range().start()) + 1)
                    + ": "
                    + problem.message())
        .orElse(null);
  }

  /** Runs the module's code, in a child interpreter. */
  ModuleInspector.Outcome inspect(Module module) {
    Path interpreter = environment.interpreter();
    if (interpreter == null) {
      throw new CannotRun("--import-any needs a Python interpreter; name one with --python");
    }
    List<Path> folders = new ArrayList<>(program.settings().sourceRoots());
    folders.add(project.root());
    Module top = new Module("", finder.resolve(importer, 0, module.name.split("\\.", -1)[0]));
    if (top.resolution instanceof Resolution.Found found && found.origin() == Origin.PROJECT) {
      Path source = top.source();
      (top.isPackage() || source == null ? found.folders() : List.of(source))
          .stream().map(Path::getParent).filter(Objects::nonNull).forEach(folders::add);
    }
    return new ModuleInspector(interpreter, ModuleInspector.DEFAULT_TIME_LIMIT)
        .inspect(module.name, folders);
  }
}
