package plausi.cli.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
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
import plausi.config.SettingsLayer;
import plausi.config.SettingsProblem;
import plausi.project.modules.Modules;
import plausi.project.modules.ProjectFiles;
import plausi.project.modules.ProjectFiles.Discovery;
import plausi.workspace.ProjectBoundaries;
import plausi.workspace.ProjectBoundaries.Boundary;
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
    return plan(paths, null);
  }

  /** The same, where the one path's text may have come through standard input. */
  List<Job> plan(List<Path> paths, @Nullable StandardInput input) {
    ProjectBoundaries boundaries = new ProjectBoundaries(terminal.environment());
    ProjectRoots roots = new ProjectRoots(terminal, boundaries);
    Map<Path, Root> rootsByFolder = new TreeMap<>();
    Map<Path, List<Path>> pathsByFolder = new LinkedHashMap<>();
    for (Path path : paths) {
      Root root = roots.around(path);
      rootsByFolder.put(root.folder(), root);
      pathsByFolder.computeIfAbsent(root.folder(), unused -> new ArrayList<>()).add(path);
    }
    RunSettings settings = new RunSettings(boundaries, flags, settingsFile, pathsByFolder.keySet());
    // A hook runs at the top, whose settings may leave out the whole of a nested project.
    Settings here =
        forceExclude
            ? settings.of(roots.around(terminal.workingFolder()).folder()).settings()
            : Settings.DEFAULT;
    NavigableMap<Path, Share> shares = new TreeMap<>();
    Map<Path, Path> owners = new TreeMap<>();
    // An inner project comes later, and so takes over the files that both were asked for.
    for (Root root : rootsByFolder.values()) {
      Path folder = root.folder();
      Share share =
          search(root, settings.of(folder), pathsByFolder.getOrDefault(folder, List.of()));
      shares.put(folder, share);
      for (Path file : share.included()) {
        Boundary own = boundaries.around(file.getParent());
        if (forceExclude && file.startsWith(terminal.workingFolder()) && !here.isIncluded(file)) {
          continue;
        }
        if (own == null || own.root().equals(folder)) {
          owners.put(file, folder);
        } else if (settings.of(own.root()).settings().isIncluded(file)
            || isWithin(own.root(), share.exempt())) {
          owners.put(file, own.root());
          shares.computeIfAbsent(own.root(), Share::ofNested);
        }
      }
    }
    Map<Path, List<Path>> checked = new TreeMap<>();
    owners.forEach(
        (file, root) -> checked.computeIfAbsent(root, unused -> new ArrayList<>()).add(file));
    List<Job> jobs = new ArrayList<>();
    for (Path root : shares.descendingKeySet()) {
      Share share = Objects.requireNonNull(shares.get(root));
      jobs.addAll(
          Scripts.split(
              job(share, settings.of(root), checked.getOrDefault(root, List.of())), input));
    }
    return jobs;
  }

  /**
   * What was asked for in one project.
   *
   * @param exempt paths that are checked whatever the settings say
   * @param included the files to report on, those of nested projects among them
   */
  private record Share(
      Root root, List<Path> wanted, List<Path> exempt, Discovery found, List<Path> included) {
    static Share ofNested(Path root) {
      Discovery nothing = new Discovery(List.of(), List.of(), Map.of());
      return new Share(new Root(root, Extent.WHOLE), List.of(), List.of(), nothing, List.of());
    }
  }

  private Share search(Root root, ProjectSettings configuration, List<Path> named) {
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
    List<Path> included = new ArrayList<>();
    for (Path file : found.files()) {
      if (settings.isIncluded(file) || isWithin(file, exempt)) {
        included.add(file);
      }
    }
    return new Share(root, wanted, exempt, found, included);
  }

  private static Job job(Share share, ProjectSettings configuration, List<Path> checked) {
    Discovery found = share.found();
    if (checked.isEmpty()) {
      return new Job(configuration, checked, List.of(), found.folders());
    }
    Discovery context =
        share.wanted().contains(share.root().folder())
            ? found
            : context(
                share.root(),
                share.wanted(),
                path ->
                    configuration.settings().isExcluded(path) && !isWithin(path, share.exempt()));
    return new Job(
        configuration,
        checked,
        union(checked, union(found.files(), context.files())),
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
