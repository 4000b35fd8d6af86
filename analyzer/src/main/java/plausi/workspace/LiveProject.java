package plausi.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import plausi.config.AnalysisSettings;
import plausi.config.SettingsProblem;
import plausi.index.ParsedFile;
import plausi.project.Program;
import plausi.project.modules.Modules;
import plausi.text.DecodedSource;
import plausi.workspace.WorkspaceLayout.Place;

/** A project whose program follows the disk, the editor's buffers and the settings. */
final class LiveProject {
  private final Place place;
  private final Supplier<ProjectSettings> loader;
  private final Indexer indexer;
  private final Set<Path> onDisk = new TreeSet<>();
  private final Map<Path, ParsedFile> open = new ConcurrentHashMap<>();
  private Set<Path> unsaved = Set.of();
  private boolean indexed;
  private @Nullable String environmentProblem;
  private volatile Project project;
  private volatile @Nullable ParsedFile editedLast;

  /** {@code afterScan} runs, as part of the same change, whenever a scan has been taken in. */
  LiveProject(
      Place place,
      Supplier<ProjectSettings> loader,
      Runnable afterScan,
      Gate gate,
      WorkspaceListener listener) {
    this.place = place;
    this.loader = loader;
    this.project = new Project(withHints(loader.get()), true);
    this.environmentProblem = environmentProblem(project);
    this.indexer = new Indexer(this, afterScan, gate, listener);
  }

  Place place() {
    return place;
  }

  Path root() {
    return place.root().path();
  }

  /** Whether a file lies where this project's files do. */
  boolean holds(Path file) {
    int depth = root().getNameCount();
    return file.startsWith(root())
        && (file.getNameCount() <= depth + 1
            || !place.root().leavesOut(root().resolve(file.getName(depth))));
  }

  /** Any thread may ask. */
  boolean isOpen(Path file) {
    return open.containsKey(file);
  }

  Project project() {
    return project;
  }

  Indexer indexer() {
    return indexer;
  }

  boolean isIndexed() {
    return indexed;
  }

  /** The project's files, as of the last scan. */
  Set<Path> onDisk() {
    return onDisk;
  }

  /** What is wrong with the settings, the baseline and the environment that the settings name. */
  List<SettingsProblem> problems() {
    List<SettingsProblem> problems = new ArrayList<>(project.problems());
    if (environmentProblem != null) {
      problems.add(new SettingsProblem(null, 0, environmentProblem));
    }
    return problems;
  }

  /** Lets an editor's text stand for a file. */
  void show(Path file, String text) {
    ParsedFile shown = open.get(file);
    if (shown != null && shown.source().readable() && shown.text().equals(text)) {
      return;
    }
    Program program = project.program();
    // Merely looking at a library must not add its classes to the project's index.
    if (shown == null
        && Snapshot.isLibrary(project, file)
        && program.modules().read(file).text().equals(text)) {
      return;
    }
    ParsedFile parsed = prepare(file, text, shown);
    open.put(file, parsed);
    editedLast = parsed;
    program.put(parsed);
    if (shown == null && !Files.exists(file)) {
      refreshModules();
    }
  }

  /** Checking an older text in place of one that does not fit would report what is not there. */
  private static ParsedFile prepare(Path file, String text, @Nullable ParsedFile before) {
    try {
      return Program.prepareEdit(file, text, before);
    } catch (OutOfMemoryError exhausted) {
      return Program.prepare(
          file,
          DecodedSource.unreadable(
              "out of memory while reading this file; allow more with -Xmx in PLAUSI_JAVA_OPTIONS"));
    }
  }

  /** Goes back to the file on disk. */
  void hide(Path file) {
    if (open.remove(file) == null) {
      return;
    }
    if (onDisk.contains(file)) {
      project.program().put(Program.prepare(file, Project.read(file)));
    } else {
      project.program().remove(file);
    }
    if (unsaved.contains(file)) {
      refreshModules();
    }
  }

  /** Takes in the result of a scan. */
  void update(Collection<ParsedFile> changed, Collection<Path> gone, boolean importsChanged) {
    changed.forEach(file -> onDisk.add(file.path()));
    gone.forEach(onDisk::remove);
    project
        .program()
        .update(
            changed.stream().filter(file -> !open.containsKey(file.path())).toList(),
            gone.stream().filter(file -> !open.containsKey(file)).toList());
    // Imports may have been looked up before the first scan, which cannot tell what is new since.
    if (importsChanged || !indexed) {
      refreshModules();
    }
    if (!indexed) {
      indexed = true;
      project.program().setIndexComplete(true);
    }
  }

  /**
   * Takes in the first scan, on the indexer's thread, and returns the change that is left to make.
   * A whole index casts doubt on every result, so they are worked out again in a second program
   * while the first keeps up with the typing.
   */
  Runnable rehearse(List<ParsedFile> files) {
    Project first = project;
    Project second = new Project(first.configuration(), true);
    Map<Path, ParsedFile> shown = Map.copyOf(open);
    second
        .program()
        .update(files.stream().filter(file -> !shown.containsKey(file.path())).toList(), List.of());
    second.program().update(shown.values(), List.of());
    second.program().borrowTrees(first.program());
    second.program().setIndexComplete(true);
    ParsedFile edited = editedLast;
    try {
      if (edited != null && shown.containsKey(edited.path())) {
        var unused = second.findings(edited.path());
      }
    } catch (RuntimeException | StackOverflowError crash) {
      // The check proper will meet it too, and report it.
      return () -> update(files, List.of(), false);
    }
    return () -> {
      if (project.equals(first) && open.keySet().containsAll(shown.keySet())) {
        takeOver(second, files);
      } else {
        update(files, List.of(), false);
      }
    };
  }

  private void takeOver(Project second, List<ParsedFile> files) {
    files.forEach(file -> onDisk.add(file.path()));
    second.program().update(open.values(), List.of());
    second.reloadBaseline();
    project = second;
    indexed = true;
    if (!unsaved.isEmpty()) {
      refreshModules();
    }
  }

  /** New settings need a new program, but no file is parsed again. */
  void reloadSettings() {
    ProjectSettings settings = withHints(loader.get());
    if (settings.equals(project.configuration())) {
      project.reloadBaseline();
      return;
    }
    Program old = project.program();
    Project next = new Project(settings, true);
    next.program()
        .update(
            onDisk.stream().filter(file -> !open.containsKey(file)).map(old::file).toList(),
            List.of());
    next.program().update(open.values(), List.of());
    next.program().setIndexComplete(indexed);
    project = next;
    environmentProblem = environmentProblem(next);
    if (!unsaved.isEmpty()) {
      refreshModules();
    }
    indexer.scanSoon();
  }

  private void refreshModules() {
    Set<Path> absent = new HashSet<>(open.keySet());
    absent.removeIf(Files::exists);
    unsaved = Set.copyOf(absent);
    project.refreshModules(unsaved);
    environmentProblem = environmentProblem(project);
  }

  private static @Nullable String environmentProblem(Project project) {
    AnalysisSettings analysis = project.settings().analysis();
    return analysis.python() == null
        ? null
        : Modules.environment(project.root(), analysis).problem();
  }

  private static ProjectSettings withHints(ProjectSettings settings) {
    return settings.with(settings.settings().withHints(true));
  }
}
