package plausi.cli.stubs;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.SafeText;
import plausi.cli.terminal.Terminal;
import plausi.project.Resolution;
import plausi.project.modules.ModuleInspector;
import plausi.stubs.StubGenerator;
import plausi.text.PlainText;
import plausi.text.SourceFiles;

/** {@code plausi stubgen}: writes drafts of {@code .pyi} files. */
@Command(
    name = "stubgen",
    sortOptions = false,
    description = "Write draft .pyi stubs, with the types that can be inferred.",
    footer = {"", "Exits with 0 when done, and 2 when it could not run."})
public final class StubgenCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final List<String> problems = new ArrayList<>();

  @Parameters(paramLabel = "PATH", description = "Source files or folders.")
  List<String> paths = new ArrayList<>();

  @Option(
      names = {"-m", "--module"},
      paramLabel = "MODULE",
      description = "A module, by name.")
  List<String> modules = new ArrayList<>();

  @Option(
      names = {"-p", "--package"},
      paramLabel = "PACKAGE",
      description = "A package and all below it, by name.")
  List<String> packages = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "Where to write (default: out). Stubs already there are replaced.")
  String output = "out";

  @Option(
      names = "--include-private",
      description = "Also declare names that start with _ or are left out of __all__.")
  boolean includePrivate;

  @Option(
      names = "--call-site-types",
      description = "Also use the types that the project's calls pass. They may be too narrow.")
  boolean callSites;

  @Option(
      names = "--ignore-errors",
      description =
          "Skip the modules that cannot be found, parsed or imported, and write the rest.")
  boolean ignoreErrors;

  @Option(
      names = "--import-any",
      description = "Import compiled modules in a child interpreter. This runs their code.")
  boolean importAny;

  @Mixin SearchOptions where = new SearchOptions();

  public StubgenCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (paths.isEmpty() && modules.isEmpty() && packages.isEmpty()) {
      throw new CannotRun("stubgen needs a path, -m MODULE or -p PACKAGE");
    }
    StubProject project = new StubProject(terminal, where.python, where.searchPaths, List.of());
    Map<Path, ModuleSearch.Module> targets = byDestination(chosen(project));
    project.index(List.copyOf(targets.values()), callSites);
    Map<Path, String> texts = new LinkedHashMap<>();
    Map<Path, Path> destinations = new LinkedHashMap<>();
    targets.forEach(
        (destination, module) -> {
          Path source = module.source();
          String flaw = source == null ? null : project.flaw(source);
          if (source == null) {
            describeCompiled(project, module, destination, texts);
          } else if (flaw != null) {
            problems.add(flaw);
          } else if (Files.exists(destination)
              && Objects.equals(destination.getParent(), source.getParent())) {
            problems.add(
                terminal.display(destination)
                    + " is the module's own stub; delete it first, or choose another folder with -o");
          } else {
            destinations.put(source, destination);
          }
        });
    if (!problems.isEmpty() && !ignoreErrors) {
      problems.add("wrote nothing; --ignore-errors writes the other stubs");
      throw new CannotRun(problems);
    }
    problems.forEach(problem -> terminal.note("plausi: skipped: " + problem));
    StubGenerator.generate(
            project.program,
            List.copyOf(destinations.keySet()),
            new StubGenerator.Options(includePrivate, callSites))
        .forEach(
            (source, text) -> texts.put(Objects.requireNonNull(destinations.get(source)), text));
    texts.forEach(this::write);
    terminal.note(
        "Wrote "
            + SafeText.count(texts.size(), "stub")
            + " to "
            + terminal.display(terminal.resolve(output))
            + ".");
    return 0;
  }

  private List<ModuleSearch.Module> chosen(StubProject project) {
    List<ModuleSearch.Module> chosen = new ArrayList<>();
    for (String typed : paths) {
      Path path = terminal.resolve(typed);
      List<Path> sources = Files.exists(path) ? project.sourcesIn(List.of(path)) : List.of();
      if (sources.isEmpty()) {
        problems.add(
            typed
                + (Files.exists(path)
                    ? ": no Python source is there; name a compiled module with -m"
                    : ": no such file or folder"));
      }
      for (Path source : sources) {
        ModuleSearch.Module module = project.search.at(source);
        chosen.add(module);
        if (Files.isDirectory(path)) {
          project.search.children(module).stream()
              .filter(child -> child.resolution() instanceof Resolution.Opaque)
              .forEach(chosen::add);
        }
      }
    }
    for (String name :
        java.util.stream.Stream.concat(modules.stream(), packages.stream()).toList()) {
      ModuleSearch.Module module = project.search.named(name);
      if (module.resolution() instanceof Resolution.Missing) {
        problems.add(project.search.notFound(name));
      } else if (module.source() == null && !module.isPackage() && !importAny) {
        problems.add(
            "'" + name + "' has no source to read; if it is compiled, --import-any imports it");
      } else {
        chosen.addAll(
            packages.contains(name) ? project.search.withDescendants(module) : List.of(module));
      }
    }
    chosen.removeIf(ModuleSearch.Module::isNamespace);
    return chosen;
  }

  private Map<Path, ModuleSearch.Module> byDestination(List<ModuleSearch.Module> chosen) {
    Map<Path, ModuleSearch.Module> targets = new LinkedHashMap<>();
    for (ModuleSearch.Module module : chosen) {
      String relative =
          module.name().replace('.', '/') + (module.isPackage() ? "/__init__.pyi" : ".pyi");
      ModuleSearch.Module earlier =
          targets.putIfAbsent(terminal.resolve(output + "/" + relative), module);
      Path source = module.source();
      if (earlier != null && source != null && !source.equals(earlier.source())) {
        problems.add(
            terminal.display(source)
                + " is a second module named '"
                + module.name()
                + "'; give it a run of its own");
      }
    }
    return targets;
  }

  private void describeCompiled(
      StubProject project, ModuleSearch.Module module, Path destination, Map<Path, String> texts) {
    if (!importAny) {
      terminal.note(
          "plausi: skipped '"
              + module.name()
              + "', which has no source; --import-any imports compiled modules");
      return;
    } else if (destination.equals(module.stub())) {
      problems.add(
          terminal.display(destination)
              + " is the module's own stub; delete it first, or choose another folder with -o");
      return;
    }
    ModuleInspector.Outcome outcome = project.inspect(module);
    if (outcome instanceof ModuleInspector.Stub stub) {
      texts.put(destination, stub.text());
    } else if (outcome instanceof ModuleInspector.Failure failure) {
      problems.add("cannot inspect '" + module.name() + "': " + failure.reason());
    }
  }

  private void write(Path file, String text) {
    try {
      Files.createDirectories(Objects.requireNonNull(file.getParent()));
      SourceFiles.write(file, text.getBytes(StandardCharsets.UTF_8), null);
    } catch (IOException problem) {
      throw new CannotRun(
          "cannot write "
              + terminal.display(file)
              + ": "
              + (problem instanceof java.nio.file.FileAlreadyExistsException
                  ? "a file stands where a folder is needed"
                  : PlainText.reason(problem)),
          problem);
    }
  }
}
