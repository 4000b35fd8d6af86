package plausi.cli.check;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import plausi.cli.git.TreeCopy;
import plausi.config.AnalysisSettings;
import plausi.config.Glob;
import plausi.config.RuleChoice;
import plausi.config.Settings;
import plausi.project.modules.EditableInstalls;
import plausi.project.modules.Modules;
import plausi.project.modules.ProjectFiles;
import plausi.project.modules.PythonEnvironment;
import plausi.workspace.ProjectSettings;

/**
 * Carries the working tree's jobs over to a copy of a revision. Today's settings and environment
 * hold there too, so that a change to them makes no old finding look new.
 */
record CopiedJobs(TreeCopy copy) {
  /**
   * @param alsoChecked is asked, by its path in the working tree, about each file that no job has
   *     checked there and that the copy has in another state
   */
  List<Job> of(List<Job> jobs, Predicate<Path> alsoChecked) {
    Set<Path> taken = new HashSet<>();
    jobs.forEach(job -> job.checked().forEach(file -> taken.add(copy.inCopy(file))));
    List<Job> copied = new ArrayList<>();
    for (Job job : jobs) {
      ProjectSettings configuration = moved(job.configuration());
      Settings settings = configuration.settings();
      Set<Path> checked = existing(job.checked());
      Set<Path> indexed = existing(job.indexed());
      List<Path> roots =
          Files.isDirectory(configuration.root()) ? List.of(configuration.root()) : List.of();
      for (Path file :
          new ProjectFiles(configuration.root(), settings::isExcluded).discover(roots).files()) {
        Path original = copy.inWorkingTree(file);
        if (!Files.exists(original)) {
          indexed.add(file);
        }
        if (!taken.contains(file)
            && indexed.contains(file)
            && settings.isIncluded(file)
            && owns(job, original, jobs)
            && alsoChecked.test(original)
            && differs(file, original)) {
          checked.add(file);
          taken.add(file);
        }
      }
      copied.add(new Job(configuration, List.copyOf(checked), List.copyOf(indexed), List.of()));
    }
    return copied;
  }

  private static boolean owns(Job job, Path file, List<Job> jobs) {
    int depth = job.configuration().root().getNameCount();
    return jobs.stream()
        .map(other -> other.configuration().root())
        .noneMatch(root -> root.getNameCount() > depth && file.startsWith(root));
  }

  private static boolean differs(Path one, Path other) {
    try {
      return Files.mismatch(one, other) >= 0;
    } catch (IOException absent) {
      return true;
    }
  }

  private Set<Path> existing(List<Path> files) {
    Set<Path> found = new TreeSet<>();
    files.stream().map(copy::inCopy).filter(Files::isRegularFile).forEach(found::add);
    return found;
  }

  private ProjectSettings moved(ProjectSettings project) {
    Settings settings = project.settings();
    List<RuleChoice> rules = new ArrayList<>();
    for (RuleChoice choice : settings.rules()) {
      rules.add(
          new RuleChoice(
              moved(choice.files()),
              choice.profile(),
              choice.select(),
              choice.extendSelect(),
              choice.ignore(),
              choice.severity()));
    }
    Path file = project.file();
    ProjectSettings.Outer outer = project.outer();
    return new ProjectSettings(
        copy.inCopy(project.root()),
        new Settings(
            moved(settings.analysis(), project.root()),
            rules,
            settings.hints(),
            moved(settings.include()),
            moved(settings.exclude()),
            settings.docstringStyle(),
            settings.omitAnnotatedTypes(),
            settings.limits(),
            settings.baseline()),
        file == null ? null : copy.inCopy(file),
        project.layers(),
        outer == null
            ? null
            : new ProjectSettings.Outer(moved(outer.project()), outer.isChecked()));
  }

  private List<Glob> moved(List<Glob> globs) {
    return globs.stream().map(glob -> new Glob(copy.inCopy(glob.base()), glob.pattern())).toList();
  }

  private AnalysisSettings moved(AnalysisSettings analysis, Path root) {
    PythonEnvironment environment = Modules.environment(root, analysis);
    List<Path> sourceRoots = new ArrayList<>(analysis.sourceRoots());
    // An editable install would lead the copy's imports back into the working tree.
    for (Path folder : EditableInstalls.rootsBelow(copy.inWorkingTree(copy.top()), environment)) {
      if (!folder.equals(root) && !folder.equals(root.resolve("src"))) {
        sourceRoots.add(folder);
      }
    }
    Path interpreter = environment.interpreter();
    return new AnalysisSettings(
        sourceRoots.stream().map(copy::inCopy).toList(),
        analysis.stubPaths().stream().map(copy::inCopy).toList(),
        analysis.typeshed(),
        interpreter != null && Files.exists(interpreter) ? interpreter : environment.prefix(),
        Modules.pythonVersion(root, analysis),
        analysis.platform(),
        analysis.extraBuiltins(),
        analysis.dynamic(),
        analysis.imports());
  }
}
