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
import plausi.checker.Rules;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.Terminal;
import plausi.config.AnalysisSettings;
import plausi.config.SettingsFile;
import plausi.config.SettingsReader;
import plausi.index.ParsedFile;
import plausi.project.Origin;
import plausi.project.Program;
import plausi.project.Resolution;
import plausi.project.modules.ModuleInspector;
import plausi.project.modules.Modules;
import plausi.project.modules.ProjectFiles;
import plausi.project.modules.PythonEnvironment;
import plausi.workspace.Project;
import plausi.workspace.ProjectSettings;

/** The working folder as the stub commands see it. Reads its modules, or imports them. */
final class StubProject {
  final Program program;
  final ModuleSearch search;
  private final Terminal terminal;
  private final Project project;
  private final PythonEnvironment environment;

  StubProject(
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
    environment = Modules.environment(root, program.settings());
    if (program.settings().python() != null && environment.problem() != null) {
      throw new CannotRun("cannot use the Python environment: " + environment.problem());
    }
    search = new ModuleSearch(program.modules(), root, environment);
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

  /** The source files at or below some paths. */
  List<Path> sourcesIn(Collection<Path> paths) {
    return new ProjectFiles(project.root(), project.settings()::isExcluded)
        .discover(paths).files().stream().filter(file -> file.toString().endsWith(".py")).toList();
  }

  /**
   * Indexes the whole packages of these modules, since subclasses and callers inform their types.
   */
  void index(List<ModuleSearch.Module> modules, boolean withWorkingFolder) {
    Set<Path> places = new TreeSet<>(withWorkingFolder ? List.of(project.root()) : List.of());
    Set<Path> files = new TreeSet<>();
    for (Path source :
        modules.stream().map(ModuleSearch.Module::source).filter(Objects::nonNull).toList()) {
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
  ModuleInspector.Outcome inspect(ModuleSearch.Module module) {
    Path interpreter = environment.interpreter();
    if (interpreter == null) {
      throw new CannotRun("--import-any needs a Python interpreter; name one with --python");
    }
    List<Path> folders = new ArrayList<>(program.settings().sourceRoots());
    folders.add(project.root());
    ModuleSearch.Module top = search.topLevelOf(module);
    if (top.resolution() instanceof Resolution.Found found && found.origin() == Origin.PROJECT) {
      Path source = top.source();
      (top.isPackage() || source == null ? found.folders() : List.of(source))
          .stream().map(Path::getParent).filter(Objects::nonNull).forEach(folders::add);
    }
    return new ModuleInspector(interpreter, ModuleInspector.DEFAULT_TIME_LIMIT)
        .inspect(module.name(), folders);
  }
}
