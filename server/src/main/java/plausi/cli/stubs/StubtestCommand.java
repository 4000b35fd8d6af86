package plausi.cli.stubs;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.SafeText;
import plausi.cli.terminal.Terminal;
import plausi.index.ParsedFile;
import plausi.project.Resolution;
import plausi.project.modules.ModuleInspector;
import plausi.rules.stubs.Difference;
import plausi.rules.stubs.StubComparison;
import plausi.semantic.Semantics;
import plausi.stubs.LiveComparison;
import plausi.text.Location;
import plausi.text.Range;

/** {@code plausi stubtest}: compares stubs with the modules that they describe. */
@Command(
    name = "stubtest",
    sortOptions = false,
    description = "Compare .pyi stubs with their code.",
    footer = {"", "Exits with 0 when they agree, 1 when they differ, and 2 when it could not run."})
public final class StubtestCommand implements Callable<Integer> {
  private record Found(String name, Difference difference, @Nullable Path stub) {}

  private final Terminal terminal;
  private final List<Found> found = new ArrayList<>();
  private int compared;

  @Parameters(
      paramLabel = "MODULE",
      arity = "1..*",
      description = "Modules by name; a package stands for all below it.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--stub-path",
      paramLabel = "FOLDER",
      description =
          "Look for stubs here first, then in MYPYPATH and stub-paths, then beside the code.")
  List<String> stubPaths = new ArrayList<>();

  @Option(names = "--concise", description = "One line for each difference.")
  boolean concise;

  @Option(
      names = "--ignore-missing-stub",
      description = "Accept names and modules that only the code has.")
  boolean ignoreMissingStub;

  @Option(
      names = "--ignore-positional-only",
      description = "Accept parameters that are positional-only on one side.")
  boolean ignorePositionalOnly;

  @Option(
      names = "--allowlist",
      paramLabel = "FILE",
      description =
          "Accept the dotted names that a line of this file matches, as a regular expression. Repeatable.")
  List<String> allowlists = new ArrayList<>();

  @Option(
      names = "--generate-allowlist",
      description = "Print an allowlist of the differences, and exit with 0.")
  boolean generateAllowlist;

  @Option(
      names = "--ignore-unused-allowlist",
      description = "Accept allowlist entries that match nothing.")
  boolean ignoreUnusedAllowlist;

  @Option(
      names = "--import-any",
      description =
          "Compare with the live modules, imported in a child interpreter. This runs their code.")
  boolean importAny;

  @Mixin SearchOptions where = new SearchOptions();

  public StubtestCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Allowlist allowlist = new Allowlist(terminal, allowlists);
    List<String> folders = new ArrayList<>(stubPaths);
    List.of(terminal.environment().getOrDefault("MYPYPATH", "").split(File.pathSeparator, -1))
        .stream()
        .filter(folder -> !folder.isEmpty() && Files.isDirectory(terminal.resolve(folder)))
        .forEach(folders::add);
    StubProject project = new StubProject(terminal, where.python, where.searchPaths, folders);
    Map<String, ModuleSearch.Module> modules = new LinkedHashMap<>();
    names.forEach(
        name -> withStubs(project.search, name).forEach(each -> modules.put(each.name(), each)));
    project.index(List.copyOf(modules.values()), false);
    modules.values().forEach(module -> compare(project, module));
    found.removeIf(
        each ->
            (ignoreMissingStub && each.difference.kind() == Difference.Kind.NOT_IN_STUB)
                || (ignorePositionalOnly
                    && each.difference.kind() == Difference.Kind.POSITIONAL_ONLY)
                || allowlist.allows(each.name));
    if (generateAllowlist) {
      found.stream().map(Found::name).distinct().sorted().forEach(this::print);
      return 0;
    }
    found.forEach(each -> show(project, each));
    List<Allowlist.Entry> unused = ignoreUnusedAllowlist ? List.of() : allowlist.unused();
    unused.forEach(entry -> print(entry.place() + ": unused allowlist entry " + entry.pattern()));
    terminal.note(
        "Compared "
            + SafeText.count(compared, "module")
            + ": "
            + (found.isEmpty() ? "no differences" : SafeText.count(found.size(), "difference"))
            + ".");
    return found.isEmpty() && unused.isEmpty() ? 0 : 1;
  }

  private static List<ModuleSearch.Module> withStubs(ModuleSearch search, String name) {
    ModuleSearch.Module top = search.named(name);
    if (top.resolution() instanceof Resolution.Missing) {
      throw new CannotRun(search.notFound(name));
    }
    List<ModuleSearch.Module> all = search.withDescendants(top);
    if (all.stream().allMatch(each -> each.stub() == null)) {
      throw new CannotRun("found no stub for '" + name + "'; name its folder with --stub-path");
    }
    return all;
  }

  private void compare(StubProject project, ModuleSearch.Module module) {
    Path stub = module.stub();
    Path source = module.source();
    if (stub == null) {
      if (!module.isNamespace() && !module.name().contains("._")) {
        add(
            module,
            new Difference(Difference.Kind.NOT_IN_STUB, "", "has no stub", new Range(0, 0), null));
      }
      return;
    }
    for (Path file : source == null ? List.of(stub) : List.of(stub, source)) {
      String flaw = project.flaw(file);
      if (flaw != null) {
        throw new CannotRun(flaw);
      }
    }
    if (importAny && !module.name().endsWith("__main__")) {
      compared++;
      ModuleInspector.Outcome outcome = project.inspect(module);
      if (outcome instanceof ModuleInspector.Stub live) {
        LiveComparison.of(project.program, stub, live.text(), source)
            .forEach(each -> add(module, each));
      } else if (outcome instanceof ModuleInspector.Failure failure) {
        add(
            module,
            new Difference(
                Difference.Kind.NOT_IN_CODE,
                "",
                "cannot be inspected: " + failure.reason(),
                new Range(0, 0),
                null));
      }
    } else if (source != null) {
      compared++;
      StubComparison.of(Semantics.of(project.program), stub, source)
          .forEach(each -> add(module, each));
    } else {
      String reason =
          "found no source for '"
              + module.name()
              + "'; see --search-path, or --import-any if it is compiled";
      if (names.contains(module.name())) {
        throw new CannotRun(reason);
      }
      terminal.note("plausi: skipped: " + reason);
    }
  }

  private void add(ModuleSearch.Module module, Difference difference) {
    found.add(
        new Found(
            module.name() + (difference.subject().isEmpty() ? "" : "." + difference.subject()),
            difference,
            module.stub()));
  }

  private void show(StubProject project, Found each) {
    print((concise ? "" : "error: ") + each.name + " " + each.difference.message());
    if (!concise && each.stub != null) {
      print("  stub: " + excerpt(project, new Location(each.stub, each.difference.inStub())));
    }
    if (!concise && each.difference.inCode() != null) {
      print("  code: " + excerpt(project, each.difference.inCode()));
    }
  }

  private String excerpt(StubProject project, Location place) {
    ParsedFile file = project.program.file(place.file());
    int line = file.lines().lineOf(place.range().start());
    return terminal.display(file.path())
        + (place.range().end() == 0
            ? ""
            : ":"
                + (line + 1)
                + ": "
                + file.text()
                    .substring(file.lines().lineStart(line), file.lines().lineEnd(line))
                    .strip());
  }

  private void print(String line) {
    terminal.out().println(SafeText.of(line));
  }
}
