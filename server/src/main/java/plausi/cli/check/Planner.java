package plausi.cli.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import plausi.cli.check.ProjectRoots.Extent;
import plausi.cli.check.ProjectRoots.Root;
import plausi.cli.terminal.CannotRun;
import plausi.cli.terminal.Terminal;
import plausi.config.Settings;
import plausi.config.SettingsFile;
import plausi.config.SettingsLayer;
import plausi.config.SettingsProblem;
import plausi.project.modules.Modules;
import plausi.project.modules.ProjectFiles;
import plausi.project.modules.ProjectFiles.Discovery;
import plausi.workspace.ProjectSettings;

/**
 * Turns the paths that were named into jobs, one for each project that they lie in.
 *
 * @param settingsFile replaces each project's own
 * @param forceExclude whether the settings may exclude a path that was named
 */
record Planner(
    Terminal terminal, SettingsLayer flags, @Nullable Path settingsFile, boolean forceExclude) {
  /**
   * The Python files and folders that an unmarked folder may hold and still count as one project.
   */
  private static final int SMALL = 3000;

  /** Absolute paths for those typed, all of which exist. */
  static List<Path> existing(Terminal terminal, List<String> typed) {
    List<Path> paths = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    for (String each : typed) {
      Path path = terminal.resolve(each);
      paths.add(path);
      if (!Files.exists(path)) {
        missing.add(
            each
                + (Files.notExists(path)
                    ? ": no such file or folder"
                    : ": cannot be reached; check its links and its folders' permissions"));
      }
    }
    if (!missing.isEmpty()) {
      throw new CannotRun(missing);
    }
    return paths;
  }

  /** Settings that are wrong do not stop this; see {@link #requireSound}. */
  List<Job> plan(List<Path> paths) {
    ProjectRoots roots = new ProjectRoots(terminal);
    NavigableMap<Path, Root> rootsByFolder = new TreeMap<>();
    Map<Path, List<Path>> pathsByFolder = new LinkedHashMap<>();
    for (Path path : paths) {
      Root root = roots.around(path);
      rootsByFolder.put(root.folder(), root);
      pathsByFolder.computeIfAbsent(root.folder(), unused -> new ArrayList<>()).add(path);
    }
    // Where projects nest, the inner one checks the files that both were asked for.

    List<Job> jobs = new ArrayList<>();
    Set<Path> taken = new TreeSet<>();
    for (Root root : rootsByFolder.descendingMap().values()) {
      jobs.add(plan(root, pathsByFolder.getOrDefault(root.folder(), List.of()), taken));
    }
    return jobs;
  }

  private Job plan(Root root, List<Path> named, Set<Path> taken) {
    ProjectSettings configuration =
        ProjectSettings.load(
            root.folder(),
            settingsFile != null ? settingsFile : SettingsFile.find(root.folder()),
            flags);
    Settings settings = configuration.settings();
    List<Path> wanted = new ArrayList<>();
    List<Path> exempt = new ArrayList<>();
    for (Path path : named) {
      if (!settings.isExcluded(path) || !forceExclude) {
        wanted.add(path);
      }
      if (!forceExclude && (settings.isExcluded(path) || !Files.isDirectory(path))) {
        exempt.add(path);
      }
    }
    Predicate<Path> excluded = path -> settings.isExcluded(path) && !isWithin(path, exempt);
    Discovery found = new ProjectFiles(root.folder(), excluded).discover(wanted);
    for (Map.Entry<Path, String> unreadable : found.unreadable().entrySet()) {
      terminal.note(
          "plausi: warning: skipped "
              + terminal.display(unreadable.getKey())
              + ": "
              + unreadable.getValue());
    }
    for (Path path : wanted) {
      // A folder that 'include' has no part of can only have been named in order to check it.
      if (!forceExclude
          && !path.equals(root.folder())
          && Files.isDirectory(path)
          && !settings.isIncluded(path)
          && found.files().stream()
              .noneMatch(file -> file.startsWith(path) && settings.isIncluded(file))) {
        exempt.add(path);
      }
    }
    List<Path> checked = new ArrayList<>();
    for (Path file : found.files()) {
      if ((settings.isIncluded(file) || isWithin(file, exempt)) && taken.add(file)) {
        checked.add(file);
      }
    }
    Discovery context =
        wanted.contains(root.folder()) || checked.isEmpty()
            ? found
            : context(root, wanted, excluded);
    return new Job(
        configuration,
        checked,
        union(found.files(), context.files()),
        union(found.folders(), context.folders()));
  }

  private static Discovery context(Root root, List<Path> named, Predicate<Path> excluded) {
    if (root.extent() != Extent.PACKAGES) {
      int limit = root.extent() == Extent.WHOLE ? Integer.MAX_VALUE : SMALL;
      AtomicInteger met = new AtomicInteger();
      Discovery whole =
          new ProjectFiles(
                  root.folder(), path -> met.incrementAndGet() > limit || excluded.test(path))
              .discover(List.of(root.folder()));
      if (met.get() <= limit) {
        return whole;
      }
    }
    Set<Path> packages = new TreeSet<>();
    for (Path path : named) {
      Path top =
          ProjectRoots.topPackage(Files.isDirectory(path) ? path : ProjectRoots.parent(path));
      if (top != null) {
        packages.add(top);
      }
    }
    return new ProjectFiles(root.folder(), excluded).discover(packages);
  }

  private static boolean isWithin(Path path, List<Path> folders) {
    for (Path folder : folders) {
      if (path.startsWith(folder)) {
        return true;
      }
    }
    return false;
  }

  private static List<Path> union(List<Path> some, List<Path> others) {
    Set<Path> all = new TreeSet<>(some);
    all.addAll(others);
    return List.copyOf(all);
  }

  /** Stops a run whose settings are wrong, since its silence would mislead. */
  static void requireSound(Terminal terminal, List<Job> jobs) {
    List<String> reasons = new ArrayList<>();
    for (Job job : jobs) {
      ProjectSettings configuration = job.configuration();
      reasons.addAll(describe(terminal, configuration.problems()));
      if (configuration.settings().analysis().python() != null) {
        String problem =
            Modules.environment(configuration.root(), configuration.settings().analysis())
                .problem();
        if (problem != null) {
          reasons.add("cannot use the Python environment: " + problem);
        }
      }
    }
    if (!reasons.isEmpty()) {
      throw new CannotRun(reasons.stream().distinct().toList());
    }
  }

  static List<String> describe(Terminal terminal, List<SettingsProblem> problems) {
    List<String> lines = new ArrayList<>();
    for (SettingsProblem problem : problems) {
      Path file = problem.file();
      lines.add(
          (file == null ? "" : terminal.display(file) + ":" + problem.line() + ": ")
              + problem.message());
    }
    return lines;
  }
}
