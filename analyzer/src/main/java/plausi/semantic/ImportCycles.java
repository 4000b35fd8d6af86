package plausi.semantic;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import plausi.flow.Binding;
import plausi.flow.Scope;
import plausi.flow.ScopeId;
import plausi.infer.Context;
import plausi.infer.Inference;
import plausi.project.Origin;
import plausi.project.Resolution;
import plausi.query.Query;
import plausi.syntax.Expr;
import plausi.syntax.Node;
import plausi.syntax.Nodes;
import plausi.syntax.Stmt;
import plausi.text.Location;

/** Follows the project's imports in order, to find names taken from a module that is half run. */
public final class ImportCycles {
  private static final int LONGEST_CYCLE = 4;
  private static final int MOST_STEPS = 20_000;
  private static final int DEEPEST = 200;

  /**
   * One import at a module's top level.
   *
   * @param statement which of the module's import statements it is
   * @param names what it takes from the target and cannot find there as a submodule
   * @param sure false under a test or a {@code try}
   */
  private record Load(int statement, Path target, List<String> names, boolean sure) {}

  /**
   * What running a module imports, and when it binds its names.
   *
   * @param boundAfter for each name, how many import statements end before its first binding
   */
  private record Outline(List<Load> loads, Map<String, Integer> boundAfter) {}

  /** A name that an importer asks for too early, while the module is at one of its statements. */
  private record Early(Path importer, int statement, String name, int waitingAt) {}

  private final Inference inference;
  private final Query<Path, Outline> outlines;
  private final Query<Path, List<Early>> faults;

  private ImportCycles(Inference inference) {
    this.inference = inference;
    outlines = inference.query(this::outline, new Outline(List.of(), Map.of()));
    faults = inference.query(this::importFirst, List.of());
  }

  /**
   * Where a module is stopped when this statement asks it for a name that it has yet to bind, if
   * importing that module first leads here; otherwise null.
   */
  public static @Nullable Location waitingImport(
      Context context, Stmt.ImportFrom statement, String name) {
    Inference inference = context.inference();
    Path file = sourceOf(inference.imports.resolve(context.id().file(), statement));
    if (file == null) {
      return null;
    }
    ImportCycles cycles = inference.extension(ImportCycles.class, ImportCycles::new);
    for (Early early : cycles.faults.get(file)) {
      if (early.importer.equals(context.id().file())
          && early.name.equals(name)
          && statements(context.scope()).get(early.statement).start() == statement.start()
          && !cycles.isWayIn(early.importer, file)) {
        return new Location(
            file, statements(inference.scope(ScopeId.module(file))).get(early.waitingAt).range());
      }
    }
    return null;
  }

  /**
   * Modules of one folder are often meant to be entered by the one with which their cycle works.
   */
  private boolean isWayIn(Path importer, Path other) {
    return Objects.equals(importer.getParent(), other.getParent())
        && faults.get(importer).isEmpty();
  }

  private static @Nullable Path sourceOf(Resolution module) {
    Path file =
        module instanceof Resolution.Found found && found.origin() == Origin.PROJECT
            ? found.fileToRead()
            : null;
    return file == null || ScopeId.module(file).inStub() ? null : file;
  }

  private static List<Stmt> statements(Scope module) {
    List<Stmt> found = new ArrayList<>();
    module
        .body()
        .forEach(
            top ->
                Nodes.walk(
                    top,
                    node -> {
                      if ((node instanceof Stmt.Import plain && !plain.lazy())
                          || (node instanceof Stmt.ImportFrom from && !from.lazy())) {
                        found.add((Stmt) node);
                      }
                      return !(node instanceof Expr
                          || node instanceof Stmt.FunctionDef
                          || node instanceof Stmt.ClassDef);
                    }));
    return found;
  }

  private Outline outline(Path file) {
    Context module = inference.context(ScopeId.module(file));
    // Listing modules there makes their imports lazy.
    if (module.flow().local("__lazy_modules__") != null) {
      return new Outline(List.of(), Map.of());
    }
    List<Stmt> statements = statements(module.scope());
    Set<Integer> top = module.scope().body().stream().map(Node::start).collect(Collectors.toSet());
    List<Load> loads = new ArrayList<>();
    for (int i = 0; i < statements.size(); i++) {
      Stmt statement = statements.get(i);
      boolean sure = top.contains(statement.start());
      if (statement instanceof Stmt.Import plain && (sure || mayRun(module, statement))) {
        for (Stmt.Alias alias : plain.names()) {
          addLoads(
              inference.imports.resolve(file, 0, alias.name().text()), i, List.of(), sure, loads);
        }
      } else if (statement instanceof Stmt.ImportFrom from
          && (sure || mayRun(module, statement))
          && inference.imports.resolve(file, from) instanceof Resolution.Found found
          && found.origin() == Origin.PROJECT) {
        List<String> names = from.names().stream().map(alias -> alias.name().text()).toList();
        addLoads(
            found,
            i,
            names.stream()
                .filter(
                    name -> !(inference.imports.submodule(found, name) instanceof Resolution.Found))
                .toList(),
            sure,
            loads);
        for (String name : names) {
          addLoads(inference.imports.submodule(found, name), i, List.of(), sure, loads);
        }
      }
    }
    Map<String, Integer> boundAfter = new HashMap<>();
    if (module.flow().local("__getattr__") == null && !module.scope().declarations().isBroken()) {
      int firstStar =
          module.flow().starImports().isEmpty()
              ? Integer.MAX_VALUE
              : module.flow().starImports().get(0).statement().start();
      int[] ends = statements.stream().mapToInt(Node::end).toArray();
      for (Binding binding : module.flow().bindings()) {
        int place = Arrays.binarySearch(ends, Math.min(firstStar, binding.target().start()));
        boundAfter.merge(binding.name(), place < 0 ? -place - 1 : place + 1, Math::min);
      }
    }
    return new Outline(List.copyOf(loads), boundAfter);
  }

  private boolean mayRun(Context module, Stmt statement) {
    return inference.reachability.runs(module, statement.start())
        && !inference.reachability.isTypingOnly(module, module.flow().reachAt(statement.start()));
  }

  /** A module's packages run before it does. */
  private void addLoads(
      Resolution module, int statement, List<String> names, boolean sure, List<Load> loads) {
    Path file = sourceOf(module);
    if (file != null && module instanceof Resolution.Found found) {
      for (int dot = found.name().indexOf('.'); dot > 0; dot = found.name().indexOf('.', dot + 1)) {
        Path parent = sourceOf(inference.imports.resolve(file, 0, found.name().substring(0, dot)));
        if (parent != null) {
          loads.add(new Load(statement, parent, List.of(), sure));
        }
      }
      loads.add(new Load(statement, file, names, sure));
    }
  }

  /** What goes wrong in a module when a program's first import is of it. */
  private List<Early> importFirst(Path file) {
    if (!isNearlyAskedFor(file) || inference.globals.isDynamic(file)) {
      return List.of();
    }
    List<Load> first = new ArrayList<>();
    addLoads(inference.imports.moduleOf(file), 0, List.of(), true, first);
    Run run = new Run(file);
    first.forEach(load -> run.load(load.target, true));
    return List.copyOf(run.found);
  }

  /** Whether a module soon leads to one that takes a name from it. Most do not. */
  private boolean isNearlyAskedFor(Path file) {
    Set<Path> seen = new HashSet<>(Set.of(file));
    List<Path> level = List.of(file);
    for (int step = 0; step < LONGEST_CYCLE; step++) {
      List<Path> next = new ArrayList<>();
      for (Path importer : level) {
        for (Load load : outlines.get(importer).loads) {
          if (load.target.equals(file) && !load.names.isEmpty()) {
            return true;
          }
          // Its own packages are under way already.
          if (!isPackageOf(load.target, file) && seen.add(load.target)) {
            next.add(load.target);
          }
        }
      }
      level = next;
    }
    return false;
  }

  private static boolean isPackageOf(Path module, Path file) {
    return module.endsWith("__init__.py")
        && file.startsWith(Objects.requireNonNull(module.getParent()));
  }

  /** One program's imports, watching one module. */
  private final class Run {
    final List<Early> found = new ArrayList<>();
    private final Path watched;
    private final Set<Path> started = new HashSet<>();
    private int waitingAt = -1;
    private int steps;
    private int depth;

    Run(Path watched) {
      this.watched = watched;
    }

    void load(Path file, boolean sure) {
      if (!started.add(file)) {
        return;
      }
      steps = ++depth > DEEPEST ? MOST_STEPS : steps;
      boolean isWatched = file.equals(watched);
      for (Load load : outlines.get(file).loads) {
        if (++steps > MOST_STEPS) {
          break;
        }
        waitingAt = isWatched ? load.statement : waitingAt;
        if (waitingAt >= 0 && sure && load.sure && !isWatched && load.target.equals(watched)) {
          load.names.stream()
              .filter(name -> outlines.get(watched).boundAfter.getOrDefault(name, 0) > waitingAt)
              .limit(1)
              .forEach(name -> found.add(new Early(file, load.statement, name, waitingAt)));
        }
        load(load.target, sure && load.sure);
      }
      // Once the watched module has run, nothing more can be too early.
      steps = isWatched ? MOST_STEPS : steps;
      depth--;
    }
  }
}
